package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.within;
import static java.util.Objects.requireNonNullElse;

import fovlight.internal.render.request.Blur;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The strengths of the foveated depth-of-field blur. */
@HelpGroup("Depth-of-field blur")
public final class BlurOptions {
  @Option(
      names = "--blur-defocus",
      paramLabel = "DEG",
      description = "The blur's radius for each dioptre of defocus (default: 0.13).")
  private @Nullable Double defocus;

  @Option(
      names = "--blur-periphery",
      paramLabel = "DEG",
      description = "Its limit in the near periphery; beyond, twice that (default: 0.1).")
  private @Nullable Double periphery;

  public boolean given() {
    return defocus != null || periphery != null;
  }

  public Blur blur() {
    return new Blur(
        within(
            "--blur-defocus",
            requireNonNullElse(defocus, Blur.DEFAULT.defocusDegPerDioptre()),
            0,
            100),
        within(
            "--blur-periphery",
            requireNonNullElse(periphery, Blur.DEFAULT.nearPeripheryDeg()),
            0,
            2));
  }
}
