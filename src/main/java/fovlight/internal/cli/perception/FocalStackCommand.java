package fovlight.internal.cli.perception;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.cli.render.FullRenderOptions;
import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.RetinalOutput;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.sequence.RetinalSeries;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight focal-stack}. */
@Command(
    name = "focal-stack",
    description = "Show a scene on the display as an eye sees it, from near focus to far.")
public final class FocalStackCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png",
      description = "PNG or EXR files, numbered at %%02d if the name has it; or OUT.mp4.")
  @Writes(Writes.Kind.DERIVED)
  private Path output;

  @Mixin private EyeOptions eyeOptions;

  @Option(names = "--pupil-samples", paramLabel = "N", description = "Pupil points (default: 64).")
  private int samples = EyeOptions.USUAL_SAMPLES;

  @Mixin private RetinalOutputOptions outputOptions;
  @Mixin private DisplayOption displayOption;
  @Mixin private FullRenderOptions sceneOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    within("--pupil-samples", samples, 1, EyeOptions.MAX_SAMPLES);
    Display display = displayOption.load();
    Eye eye = eyeOptions.eye(display);
    FocusSweep sweep =
        Objects.requireNonNullElse(eyeOptions.sweep, RetinalSeries.usualSweep(display, eye));
    PrintWriter err = spec.commandLine().getErr();
    try (RetinalOutput out = outputOptions.ofSweep(output, sweep);
        Context context = deviceOption.open();
        RetinalSeries series = new RetinalSeries(context, display, eye, samples, out, err)) {
      series.look(sceneOptions.load(display, CanvasFormat.CODES_8), sceneOptions.source(display));
      series.writeSweep(sweep);
    }
  }
}
