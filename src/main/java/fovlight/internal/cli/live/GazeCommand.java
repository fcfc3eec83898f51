package fovlight.internal.cli.live;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.PupilOptions;
import fovlight.internal.cli.options.ViewerOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.pupil.Markers;
import fovlight.internal.gaze.pupil.PupilAddress;
import fovlight.internal.io.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "gaze",
    description = "Set up and check a Pupil Core eye tracker.",
    subcommands = {GazeCommand.Check.class, GazeCommand.PrintMarkers.class})
public final class GazeCommand {
  @Command(
      name = "check",
      description =
          "Listen to Pupil Capture (by default at "
              + PupilAddress.DEFAULT
              + ") and say what is wrong, if anything.")
  static final class Check implements Callable<Integer> {
    @Spec private CommandSpec spec;
    @Mixin private PupilOptions pupil;
    @Mixin private DisplayOption display;
    @Mixin private ViewerOption viewer;

    @Option(names = "--seconds", paramLabel = "N", description = "How long to listen (default: 3).")
    private double seconds = 3;

    @Override
    public Integer call() throws InterruptedException {
      if (!(seconds >= 0.5 && seconds <= 3600)) {
        throw new BadInputException("--seconds must be from 0.5 to 3600");
      }
      try (EyeTracker tracker = pupil.connect(display.load(), viewer.load())) {
        EyeTracker.Health check = tracker.check(seconds);
        PrintWriter out = spec.commandLine().getOut();
        check.findings().forEach(out::println);
        out.println(check.problem().map(p -> "Problem: " + p + ".").orElse("Gaze is ready."));
        return check.problem().isPresent() ? 1 : 0;
      }
    }
  }

  @Command(name = "markers", description = "Write the AprilTags that mark the display, to print.")
  static final class PrintMarkers implements Runnable {
    @Spec private CommandSpec spec;

    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "FILE.pdf",
        description = "The sheet to write.")
    @Writes
    private Path file;

    @Option(names = "--count", paramLabel = "N", description = "How many, up to 12 (default: 8).")
    private int count = 8;

    @Option(
        names = "--size-mm",
        paramLabel = "MM",
        description = "The side of a marker's black square (default: 30).")
    private double sizeMm = 30;

    @Override
    public void run() {
      Markers.write(file, count, sizeMm);
      spec.commandLine()
          .getOut()
          .println(
              "Wrote "
                  + file
                  + ". Print it on matt paper, cut along the grey lines, and fix the markers flat"
                  + " around the canvas, level with the barrier.");
    }
  }
}
