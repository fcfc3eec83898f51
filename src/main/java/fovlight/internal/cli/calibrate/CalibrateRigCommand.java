package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.rig.Rig;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight calibrate rig}. */
@Command(
    name = "rig",
    description = "Photograph the patterns on a simulated, misbuilt display.",
    sortOptions = false)
final class CalibrateRigCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;
  @Mixin private RigOptions options;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR|PHOTO.jpg",
      description = "A new folder for the photos and truth.toml; with --show, the photo.")
  @Writes
  private Path output;

  @Option(
      names = "--show",
      paramLabel = "CANVAS.png",
      description = "Photograph this picture instead, from the eyebox's centre.")
  private @Nullable Path canvas;

  @Override
  public void run() {
    Rig rig = new Rig(display.loadPinhole(), options.seed, options.setup());
    if (canvas == null) {
      rig.photographPatterns(output);
    } else {
      rig.photograph(canvas, output);
    }
    spec.commandLine().getOut().println("Wrote " + output);
  }
}
