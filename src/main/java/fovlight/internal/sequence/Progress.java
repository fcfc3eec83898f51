package fovlight.internal.sequence;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** A bar with the time left: redrawn in place on a terminal, and a line now and then in a log. */
public final class Progress {
  private static final int BAR_CHARS = 30;
  private static final double REDRAW_S = 0.1;
  private static final double LOG_LINE_S = 10;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clockNs;
  private int total;
  private int kept;
  private int rendered;
  private long firstNs;
  private long shownNs;

  public Progress(PrintWriter err, boolean terminal, LongSupplier clockNs) {
    this.err = err;
    this.terminal = terminal;
    this.clockNs = clockNs;
  }

  public static Progress on(PrintWriter err) {
    return new Progress(err, onTerminal(), System::nanoTime);
  }

  /** From Java 22 on there may be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  static String frames(int count) {
    return count + (count == 1 ? " frame" : " frames");
  }

  void warn(String warning) {
    err.println("fovlight: warning: " + warning);
  }

  /** Takes a line of its own, below any bar. */
  synchronized void say(String message) {
    end();
    err.println("fovlight: " + message);
    err.flush();
  }

  synchronized void begin(int totalFrames, int keptFrames) {
    total = totalFrames;
    kept = keptFrames;
    show(clockNs.getAsLong(), "");
  }

  synchronized void frameDone() {
    long nowNs = clockNs.getAsLong();
    // The first frame also pays for compiling kernels, so the pace is timed from its end.
    if (++rendered == 1) {
      firstNs = nowNs;
    }
    int left = total - kept - rendered;
    if (left == 0 || (nowNs - shownNs) / 1e9 >= (terminal ? REDRAW_S : LOG_LINE_S)) {
      double eachS = (nowNs - firstNs) / 1e9 / Math.max(1, rendered - 1);
      show(nowNs, rendered == 1 ? "" : estimate(eachS, Math.round(eachS * left)));
    }
  }

  synchronized void end() {
    if (terminal) {
      err.println();
    }
  }

  private static String estimate(double eachS, long leftS) {
    return String.format(
        Locale.ROOT,
        "  %.2f s a frame  %d:%02d:%02d left",
        eachS,
        leftS / 3600,
        leftS / 60 % 60,
        leftS % 60);
  }

  private void show(long nowNs, String estimate) {
    shownNs = nowNs;
    int done = kept + rendered;
    int filled = (int) ((long) BAR_CHARS * done / total);
    String bar = "#".repeat(filled) + "-".repeat(BAR_CHARS - filled);
    String line = "[" + bar + "] " + done + "/" + total + estimate;
    err.print(terminal ? "\r" + line + "    " : line + System.lineSeparator());
    err.flush();
  }
}
