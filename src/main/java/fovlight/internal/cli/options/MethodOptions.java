package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.RenderOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose how many rays are traced. */
@HelpGroup("Method")
public final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "foveated (default), uniform or full; paper for a light field, hybrid for a flat monitor.")
  private Method method = Method.FOVEATED;

  @Option(
      names = "--quality",
      paramLabel = "Q",
      description = "From 0.125 (fastest) to 8 (closest to full); the default is 1.")
  private double quality = MethodSettings.DEFAULT_QUALITY;

  @Mixin private FoveationOptions foveationOptions;

  @Option(names = "--full-meshes", description = "Keep the hybrid method from using coarse meshes.")
  private boolean fullMeshes;

  @Mixin private ShadingOptions shadingOptions;

  public MethodSettings settings(Display display) {
    return new MethodSettings(method(display), quality(), foveation(display));
  }

  public Method method(Display display) {
    DisplayKinds.requireMethod(display, method);
    return method;
  }

  public PeripherySettings foveation(Display display) {
    PeripherySettings foveation = foveationOptions.foveation(display, method);
    boolean hasOcclusion =
        shadingOptions.shading().occlusionSamples() > 0
            || (DisplayKinds.of(display).hasScreenSpaceStages() && method != Method.HYBRID);
    require(
        hasOcclusion || !foveation.periphery().containsKey(PeripheralLod.OCCLUSION),
        "--saving occlusion has nothing to lower here without --occlusion N");
    return foveation;
  }

  public RenderOptions renderOptions(CanvasFormat format) {
    return new RenderOptions(
        shadingOptions.shading(), format, method == Method.HYBRID && !fullMeshes);
  }

  public double quality() {
    return Checks.within(
        "--quality", quality, MethodSettings.MIN_QUALITY, MethodSettings.MAX_QUALITY);
  }
}
