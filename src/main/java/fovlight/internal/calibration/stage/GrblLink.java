package fovlight.internal.calibration.stage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GRBL 1.1's send-and-response protocol: one line at a time, with push messages in between. */
final class GrblLink implements AutoCloseable {
  private static final byte SOFT_RESET = 0x18;
  private static final byte JOG_CANCEL = (byte) 0x85;
  private static final byte STATUS_QUERY = '?';

  /** GRBL asks for at most five status queries a second. */
  private static final Duration QUERY_PERIOD = Duration.ofMillis(200);

  private static final Duration POLL_PERIOD = Duration.ofMillis(5);
  private static final Duration BOOT_TIME = Duration.ofSeconds(2);
  private static final Duration MAX_BRAKING = Duration.ofSeconds(5);
  private static final Pattern BANNER = Pattern.compile("Grbl\\w* (\\d{1,3})\\.(\\d{1,3})");

  private final String port;
  private final Duration patience;
  private final SerialLines lines;
  private Runnable heartbeat;
  private long nextQueryNs = System.nanoTime();

  GrblLink(String port, int baud, Duration patience, Runnable heartbeat) {
    this.port = port;
    this.patience = patience;
    this.heartbeat = heartbeat;
    lines = new SerialLines(port, baud);
  }

  /** Opening the port restarts most boards, which miss a reset sent while they boot: so repeat. */
  void wake() {
    long endNs = after(patience.plus(BOOT_TIME));
    while (System.nanoTime() - endNs < 0) {
      lines.send(SOFT_RESET);
      long retryNs = after(BOOT_TIME);
      for (Optional<String> line = next(retryNs); line.isPresent(); line = next(retryNs)) {
        Matcher banner = BANNER.matcher(line.get());
        if (banner.find()) {
          if (Integer.parseInt(banner.group(1)) * 1000 + Integer.parseInt(banner.group(2)) < 1001) {
            throw failure("runs " + banner.group() + ", but 1.1 is needed");
          }
          // Start-up messages follow, and a second banner if the boot and the reset both gave one.
          skipUntil(after(QUERY_PERIOD));
          return;
        }
      }
    }
    throw failure("sent no GRBL banner; check the port, the baud rate and its power");
  }

  /** Sends a line, and returns the messages that came before its "ok". */
  List<String> command(String text, Duration extraTime) {
    lines.send((text + "\n").getBytes(US_ASCII));
    long endNs = after(patience.plus(extraTime));
    List<String> messages = new ArrayList<>();
    while (true) {
      String line =
          checked(next(endNs).orElseThrow(() -> failure("did not answer '" + text + "' in time")));
      if (line.equals("ok")) {
        return messages;
      }
      if (line.startsWith("error:")) {
        throw failure("refused '" + text + "' with " + explain(line));
      }
      messages.add(line);
    }
  }

  /** A status report without its chevrons. GRBL may ignore a query, so it is repeated. */
  String status() {
    long endNs = after(patience);
    // Reports that come before the query are stale, but alarms count.
    long quietNs =
        after(Duration.ofNanos(Math.max(POLL_PERIOD.toNanos(), nextQueryNs - System.nanoTime())));
    for (Optional<String> line = next(quietNs); line.isPresent(); line = next(quietNs)) {
      checked(line.get());
    }
    while (System.nanoTime() - endNs < 0) {
      lines.send(STATUS_QUERY);
      nextQueryNs = after(QUERY_PERIOD);
      for (Optional<String> line = next(nextQueryNs); line.isPresent(); line = next(nextQueryNs)) {
        String text = checked(line.get());
        if (text.startsWith("<") && text.endsWith(">")) {
          return text.substring(1, text.length() - 1);
        }
      }
    }
    throw failure("stopped answering; check its cable and power");
  }

  /** Brakes without losing the position. A cancel is ignored until the jog starts: so repeat. */
  void cancelJog() {
    heartbeat = () -> {};
    long endNs = after(MAX_BRAKING);
    int stillReports = 0;
    try {
      while (stillReports < 2 && System.nanoTime() - endNs < 0) {
        lines.send(JOG_CANCEL);
        stillReports = status().startsWith("Idle") ? stillReports + 1 : 0;
      }
    } finally {
      if (stillReports < 2) {
        reset();
      }
    }
  }

  /** Halts at once. It is the only way to stop a homing cycle. */
  void reset() {
    heartbeat = () -> {};
    lines.send(SOFT_RESET);
    // Closing the port may discard what it has not sent yet.
    skipUntil(after(QUERY_PERIOD));
  }

  StageException failure(String problem) {
    return new StageException(port, problem);
  }

  private String checked(String line) {
    if (line.startsWith("ALARM:")) {
      throw failure("raised " + explain(line));
    }
    if (BANNER.matcher(line).find() && !line.startsWith("[")) {
      throw failure("restarted, and its position is lost; check its power");
    }
    return line;
  }

  private void skipUntil(long endNs) {
    while (next(endNs).isPresent()) {
      // Discard the line.
    }
  }

  /** Waits for a line. Past the deadline it gives none, so that a chattering device times out. */
  private Optional<String> next(long endNs) {
    while (System.nanoTime() - endNs < 0) {
      heartbeat.run();
      Optional<String> line = lines.poll();
      if (line.isPresent()) {
        return line;
      }
      LockSupport.parkNanos(POLL_PERIOD.toNanos());
    }
    return Optional.empty();
  }

  private static long after(Duration duration) {
    return System.nanoTime() + duration.toNanos();
  }

  @Override
  public void close() {
    lines.close();
  }

  /** Adds what a numbered alarm or error means for a camera stage. */
  private static String explain(String message) {
    return message
        + switch (message) {
          case "ALARM:1" -> " (a limit switch was hit, and the position is lost)";
          case "ALARM:2" -> " (the move would pass a soft limit)";
          case "ALARM:3" -> " (it was reset while moving, and the position is lost)";
          case "ALARM:6" -> " (it was reset while homing)";
          case "ALARM:7" -> " (the safety door opened while homing)";
          case "ALARM:8" -> " (a homing switch stayed pressed; check its wiring and $27)";
          case "ALARM:9" -> " (homing found no switch; check its wiring and $23)";
          case "error:1", "error:2", "error:3", "error:16", "error:20" ->
              " (it did not understand; the line may be noisy)";
          case "error:5" -> " (homing is off; set $22=1)";
          case "error:7" -> " (its settings could not be read, and are back at their defaults)";
          case "error:8" -> " (it is not idle)";
          case "error:9" -> " (it is locked by an alarm)";
          case "error:13" -> " (the safety door is open)";
          case "error:15" -> " (the move would pass a soft limit)";
          default -> " (see GRBL's table of codes)";
        };
  }
}
