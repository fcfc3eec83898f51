package fovlight.internal.cli.calibrate;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.calibration.capture.StageMount;
import fovlight.internal.calibration.stage.MotorStage;
import fovlight.internal.calibration.stage.StageAxes;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.HelpGroup;
import java.time.Duration;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a GRBL stage. */
@HelpGroup("Motor stage")
final class StageOptions {
  @Option(
      names = "--stage",
      required = true,
      paramLabel = "PORT",
      description = "A GRBL 1.1 stage's serial port. Without one, you move the camera.")
  private String port;

  @Option(
      names = "--stage-centre",
      paramLabel = "X,Y,Z",
      converter = Coordinates.Xyz.class,
      description = "Home, then take these machine coordinates as the eyebox's centre.")
  private @Nullable Vector3d centreMm;

  @Option(
      names = "--stage-axes",
      paramLabel = "AXES",
      description = "The axes that move the camera right, up and back (default: X,Y,Z).")
  private String axes = "X,Y,Z";

  @Option(names = "--recentred", description = "Resume unhomed: the camera is back at the centre.")
  private boolean recentred;

  @Option(names = "--feed", paramLabel = "MM/MIN", description = "Its speed (default: 300).")
  private double feedMmPerMin = 300;

  @Option(names = "--baud", paramLabel = "N", description = "Its baud rate (default: 115200).")
  private int baud = 115_200;

  @Option(
      names = "--stage-settle",
      paramLabel = "S",
      description = "The wait after a move (default: 1).")
  private double settleS = 1;

  @Option(
      names = "--stage-timeout",
      paramLabel = "S",
      description = "The wait for an answer (default: 5).")
  private double timeoutS = 5;

  StageMount.Setup setup() {
    return new StageMount.Setup(
        new MotorStage.Connection(
            port,
            (int) within("--baud", baud, 300, 4_000_000),
            within("--feed", feedMmPerMin, 1, 20_000),
            Duration.ofMillis((long) (1000 * within("--stage-timeout", timeoutS, 0.5, 600)))),
        new StageAxes(axes),
        centreMm,
        recentred,
        within("--stage-settle", settleS, 0, 600));
  }
}
