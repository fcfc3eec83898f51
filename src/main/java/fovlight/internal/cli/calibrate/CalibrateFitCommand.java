package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.calibration.fit.Calibrator;
import fovlight.internal.calibration.fit.KnownLengths;
import fovlight.internal.calibration.report.ResultFiles;
import fovlight.internal.calibration.report.Verdict;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight calibrate fit}. */
@Command(
    name = "fit",
    description = "Measure a display from photos of the patterns.",
    sortOptions = false)
final class CalibrateFitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PHOTOS",
      description = "A folder with one folder of photos for each camera position.")
  private Path photos;

  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MEASURED.toml",
      description = "The display file to write. The report goes beside it, as HTML.")
  @Writes
  private Path output;

  @Option(
      names = "--gap",
      paramLabel = "MM",
      description = "The gap from barrier to pixels, if known to 0.02 mm.")
  private @Nullable Double gapMm;

  @Option(
      names = "--camera-distance",
      paramLabel = "MM",
      description = "From the barrier to the lens's pupil at the first position, if known to 1 mm.")
  private @Nullable Double cameraDistanceMm;

  @Option(
      names = "--aim-at-cameras",
      description = "Put the eyebox at the mean camera position, not at the nominal place.")
  private boolean aimAtCameras;

  @Override
  public void run() {
    Display nominal = display.loadPinhole();
    KnownLengths known =
        new KnownLengths(length("--gap", gapMm), length("--camera-distance", cameraDistanceMm));
    ResultFiles files = new ResultFiles(output);
    Calibration fitted = Calibrator.fit(photos, nominal, known);
    Calibration calibration = aimAtCameras ? fitted.aimedAtCameras() : fitted;
    PrintWriter err = spec.commandLine().getErr();
    calibration.warnings().forEach(warning -> err.println("warning: " + warning));
    if (calibration.refused()) {
      throw new BadInputException(
          photos + ": " + Verdict.of(calibration) + " See " + files.writeRefusal(calibration));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(Verdict.of(calibration));
    files.write(calibration, out::println);
  }

  private static OptionalDouble length(String option, @Nullable Double mm) {
    return mm == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Checks.within(option, mm, 0.01, 100_000));
  }
}
