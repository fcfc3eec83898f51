package fovlight.internal.cli.calibrate;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.calibration.capture.CameraCommand;
import fovlight.internal.calibration.capture.HandMount;
import fovlight.internal.calibration.capture.Mount;
import fovlight.internal.calibration.capture.StageMount;
import fovlight.internal.calibration.capture.Sweep;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "capture",
    description = "Show the patterns and photograph them, moving the camera by hand or on a stage.")
final class CaptureCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PHOTOS",
      description = "A new folder, or that of an interrupted sweep.")
  @Writes
  private Path output;

  @Option(
      names = "--webcam",
      paramLabel = "DEVICE",
      description = "A camera that ffmpeg reads, such as /dev/video0.")
  private @Nullable String webcam;

  @Option(
      names = "--webcam-options",
      paramLabel = "TEXT",
      description = "ffmpeg's input options, such as '-video_size 1920x1080'.")
  private @Nullable String webcamOptions;

  @Option(
      names = "--camera-command",
      paramLabel = "TEXT",
      description = "A command that takes a photo and writes it to {}.")
  private @Nullable String cameraCommand;

  @Option(
      names = "--camera-timeout",
      paramLabel = "S",
      description = "The longest that one photo may take (default: 60).")
  private double timeoutS = 60;

  @Option(
      names = "--settle",
      paramLabel = "S",
      description = "The wait after showing a pattern (default: 0.3).")
  private double settleS = 0.3;

  @Option(
      names = "--at",
      paramLabel = "X,Y,Z",
      converter = Coordinates.Xyz.class,
      description = "A place, in mm from the eyebox's centre; repeat it (default: five places).")
  private List<Vector3d> placesMm = new ArrayList<>();

  @ArgGroup(exclusive = false)
  private @Nullable StageOptions stage;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Display shown = display.loadPinhole();
    CameraCommand camera = camera();
    StageMount.Setup setup = stage == null ? null : stage.setup();
    within("--settle", settleS, 0, 600);
    within("the number of --at places", placesMm.size(), 0, 64);
    placesMm.forEach(at -> within("the distance of an --at place", at.length(), 0, 1000));
    List<Vector3dc> places =
        placesMm.isEmpty()
            ? Sweep.usualPlacesMm(shown, setup == null ? 3 : setup.axes().machineAxes().size())
            : List.copyOf(placesMm);
    Sweep sweep = new Sweep(shown, places, output);
    int status = 0;
    if (sweep.placesDone() < places.size()) {
      status =
          PanelScreen.run(
              shown,
              err,
              ". Finished places are kept: run the command again to resume",
              screen -> {
                try (Mount mount =
                    setup == null
                        ? new HandMount(screen, System.in, err::println)
                        : new StageMount(setup, screen)) {
                  sweep.run(screen, camera, mount, settleS, err::println);
                }
              });
    }
    if (status == 0) {
      spec.commandLine()
          .getOut()
          .println(output + ": " + places.size() + " places done, ready for 'calibrate fit'");
    }
    return status;
  }

  private CameraCommand camera() {
    Duration timeout =
        Duration.ofMillis((long) (1000 * within("--camera-timeout", timeoutS, 0.1, 3600)));
    if (webcam != null && cameraCommand == null) {
      return CameraCommand.ofWebcam(webcam, webcamOptions, timeout);
    }
    if (cameraCommand != null && webcam == null && webcamOptions == null) {
      return CameraCommand.ofCommand(cameraCommand, timeout);
    }
    throw new BadInputException(
        "give either --webcam, with any --webcam-options, or --camera-command");
  }
}
