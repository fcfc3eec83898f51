package fovlight.internal.cli.perception;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.io.FileGuard;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.PanelCodes;
import fovlight.internal.output.RetinalOutput;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.sequence.FrameList;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.sequence.RetinalSeries;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight retina}. */
@Command(name = "retina", description = "Show what an eye sees of an elemental image.")
public final class RetinaCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "IMAGE",
      description = "An elemental image, as 'render' writes; or a sequence's folder or pattern.")
  private Path image;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.png",
      description =
          "The retinal image, as PNG or EXR. Several are numbered, at %%02d if the name has it, or make a video: OUT.mp4.")
  @Writes(Writes.Kind.DERIVED)
  private @Nullable Path output;

  @Option(
      names = "--focus",
      paramLabel = "MM",
      converter = EyeOptions.Distance.class,
      description = "The focus distance from the eye, or inf (default: the barrier).")
  private @Nullable Double focusMm;

  @Option(names = "--frames", paramLabel = "FIRST:LAST", description = "Only these of a sequence.")
  private @Nullable String range;

  @Mixin private EyeOptions eyeOptions;

  @Option(names = "--samples", paramLabel = "N", description = "Pupil points (default: 64).")
  private int samples = EyeOptions.USUAL_SAMPLES;

  @Option(
      names = "--against",
      paramLabel = "REFERENCE",
      description = "Print the retinal PSNR against this elemental image, as JSON.")
  private @Nullable Path against;

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.GazePoint.class,
      description = "For --against: canvas fractions from the bottom left (default: 0.5,0.5).")
  private Vector2d gaze = new Vector2d(0.5);

  @Mixin private RetinalOutputOptions outputOptions;
  @Mixin private DisplayOption displayOption;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    require(output != null || against != null, "give -o OUT.png, or --against REFERENCE");
    require(output != null || eyeOptions.sweep == null, "--sweep needs -o OUT.png");
    require(focusMm == null || eyeOptions.sweep == null, "give --focus or --sweep, not both");
    within("--samples", samples, 1, EyeOptions.MAX_SAMPLES);
    Display display = displayOption.load();
    Eye eye = eyeOptions.eye(display);
    if (FrameList.isSequence(image)) {
      require(
          against == null && eyeOptions.sweep == null,
          image + ": --sweep and --against take one picture, not a sequence");
      showSequence(Objects.requireNonNull(output), display, eye);
      return;
    }
    require(range == null, "--frames needs a folder, or a pattern such as frame-%04d.png");
    Raster canvas = PanelCodes.read(image, display);
    Raster reference = against == null ? null : PanelCodes.read(against, display);
    if (output != null) {
      show(canvas, output, display, eye);
    }
    if (reference != null) {
      score(canvas, reference, display);
    }
  }

  private void show(Raster canvas, Path file, Display display, Eye eye) {
    FocusSweep sweep = eyeOptions.sweep;
    PrintWriter err = spec.commandLine().getErr();
    try (RetinalOutput out =
            sweep == null ? outputOptions.ofOne(file) : outputOptions.ofSweep(file, sweep);
        Context context = deviceOption.open();
        RetinalSeries series = new RetinalSeries(context, display, eye, samples, out, err)) {
      series.look(canvas);
      if (sweep == null) {
        series.writeOne(Objects.requireNonNullElse(focusMm, eye.distanceMm()));
      } else {
        series.writeSweep(sweep);
      }
    }
  }

  private void showSequence(Path file, Display display, Eye eye) {
    PrintWriter err = spec.commandLine().getErr();
    FrameRange part = range == null ? null : FrameRange.parse(range);
    FrameList frames = new FrameList(image, display, part, OptionalDouble.empty(), messages::warn);
    frames.files().forEach(FileGuard::reads);
    try (RetinalOutput out = outputOptions.ofFrames(file, frames);
        Context context = deviceOption.open();
        RetinalSeries series = new RetinalSeries(context, display, eye, samples, out, err)) {
      series.writeFrames(frames, Objects.requireNonNullElse(focusMm, eye.distanceMm()));
    }
  }

  private void score(Raster canvas, Raster reference, Display display) {
    try (Context context = deviceOption.open();
        RetinalQuality quality = new RetinalQuality(context, display)) {
      var score = quality.compare(quality.see(reference), canvas, gaze.x, gaze.y);
      quality.emptyRegionWarning(gaze.x, gaze.y).ifPresent(messages::say);
      PrintWriter out = spec.commandLine().getOut();
      out.printf(
          Locale.ROOT,
          "{\"fovea_db\": %.2f, \"periphery_db\": %.2f}%n",
          score.foveaDb(),
          score.peripheryDb());
    }
  }
}
