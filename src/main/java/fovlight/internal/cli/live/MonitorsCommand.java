package fovlight.internal.cli.live;

import fovlight.internal.window.Monitor;
import fovlight.internal.window.MonitorLabels;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "monitors", description = "List the monitors, for a display file's monitor keys.")
public final class MonitorsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--identify", description = "Show each monitor's number on it, until a key.")
  private boolean identify;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long --identify lasts at most (default: 20).")
  private double seconds = 20;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Monitor> monitors = Monitor.all();
    for (Monitor monitor : monitors) {
      out.printf(
          Locale.ROOT,
          "%d  %-12s %d x %d at %d Hz, placed at %d,%d%s%n",
          monitor.number(),
          monitor.name(),
          monitor.widthPx(),
          monitor.heightPx(),
          monitor.refreshHz(),
          monitor.leftPx(),
          monitor.topPx(),
          monitor.scaled() ? ", scaled by the desktop" : "");
    }
    out.flush();
    if (identify && !monitors.isEmpty()) {
      MonitorLabels.show(seconds);
    }
  }
}
