package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.cli.options.ShadingOptions;
import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.sequence.SceneMetadata;
import fovlight.internal.sequence.SequenceSpec;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One moment of a scene, for commands that trace every ray of it. */
@HelpGroup("Scene and view")
public final class FullRenderOptions {
  @Mixin private Messages messages;
  @Mixin private SceneOptions sceneOptions;

  @Option(
      names = "--time",
      paramLabel = "SECONDS",
      description = "The moment to draw (default: 0).")
  private double timeS;

  @Mixin private ShadingOptions shadingOptions;

  /** The scene is framed for the display. */
  public SequenceSpec load(Display display, CanvasFormat format) {
    require(timeS >= 0 && Double.isFinite(timeS), "--time must be 0 or more");
    RenderOptions options = new RenderOptions(shadingOptions.shading(), format, false);
    Scene scene = sceneOptions.load(display, messages::warn);
    return SequenceSpec.fullStill(display, scene, options, timeS);
  }

  public Map<String, String> source(Display display) {
    return SceneMetadata.of(sceneOptions.request(display));
  }
}
