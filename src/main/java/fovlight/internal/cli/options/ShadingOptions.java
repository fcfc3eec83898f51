package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.io.BadInputException;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Light;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options for antialiasing, soft shadows, ambient occlusion, mirrors and glass. */
@HelpGroup("Shading")
public final class ShadingOptions {
  private static final String BOUNCES = "--bounces";

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Samples for each ray, which smooth edges (default: 1).")
  private int samples = Shading.PLAIN.samples();

  @Option(
      names = "--light-size",
      paramLabel = "DEG",
      description = "Soft shadows: how wide every light looks (default: as the scene says, or 0).")
  private @Nullable Double lightSizeDeg;

  @Option(
      names = "--shadow-samples",
      paramLabel = "N",
      description = "Rays to each light that has a size (default: 16).")
  private int shadowSamples = Shading.PLAIN.shadowSamples();

  @Option(
      names = "--occlusion",
      paramLabel = "N",
      description = "Trace ambient occlusion with this many rays, such as 32 (default: 0).")
  private int occlusionSamples = Shading.PLAIN.occlusionSamples();

  @Option(
      names = "--occlusion-reach",
      paramLabel = "SHARE",
      description = "Their length, as a share of the way from look-from to look-at (default: 0.1).")
  private @Nullable Double occlusionReach;

  @Option(
      names = BOUNCES,
      paramLabel = "N",
      description =
          "Make a model's mirrors and glass real, and follow a ray through N of their faces."
              + " A scene file's own always are (default: 8).")
  private int bounces = Shading.PLAIN.bounces();

  /**
   * Whether --bounces is given and above 0, in which case models are loaded with their mirrors and
   * glass.
   */
  static boolean asksForMirrors(CommandSpec command) {
    return command.commandLine().getParseResult().matchedOptionValue(BOUNCES, 0) > 0;
  }

  public Shading shading() {
    if (occlusionReach != null && occlusionSamples == 0) {
      throw new BadInputException("--occlusion-reach needs --occlusion");
    }
    return new Shading(
        (int) within("--samples", samples, 1, Shading.MAX_SAMPLES),
        lightSizeDeg == null ? null : within("--light-size", lightSizeDeg, 0, Light.MAX_SIZE_DEG),
        (int) within("--shadow-samples", shadowSamples, 1, Shading.MAX_SAMPLES),
        (int) within("--occlusion", occlusionSamples, 0, Shading.MAX_SAMPLES),
        occlusionReach == null
            ? Shading.PLAIN.occlusionReach()
            : within("--occlusion-reach", occlusionReach, 0.001, 1000),
        (int) within(BOUNCES, bounces, 0, Shading.MAX_BOUNCES));
  }
}
