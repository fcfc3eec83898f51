package fovlight.internal.cli.options;

import fovlight.internal.display.Display;
import fovlight.internal.render.Renderer;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.UpAxis;
import fovlight.internal.scene.load.SceneLoader;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The scene to draw, and the view of it. */
@HelpGroup("Scene and view")
public final class SceneOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENE",
      description = "A scene file, a model file or a built-in scene.")
  private @Nullable String source;

  @Option(
      names = "--look-from",
      paramLabel = "X,Y,Z",
      converter = Coordinates.Xyz.class,
      description = "The point of the scene that goes to the eye.")
  private @Nullable Vector3d lookFrom;

  @Option(
      names = "--look-at",
      paramLabel = "X,Y,Z",
      converter = Coordinates.Xyz.class,
      description = "The point of the scene that goes to the barrier's centre.")
  private @Nullable Vector3d lookAt;

  @Option(
      names = "--up",
      paramLabel = "x|y|z",
      description = "The scene's up axis (default: what the file says, or y).")
  private @Nullable UpAxis up;

  public SceneRequest request(Display display) {
    return new SceneRequest(
        source,
        lookFrom,
        lookAt,
        up,
        Renderer.shapeOf(display),
        ShadingOptions.asksForMirrors(command));
  }

  /** Another file than the command line's, whose view and up axis would not suit it. */
  public Scene loadOther(String file, Display display, Consumer<String> warnings) {
    return SceneLoader.load(
        new SceneRequest(
            file,
            null,
            null,
            null,
            Renderer.shapeOf(display),
            ShadingOptions.asksForMirrors(command)),
        warnings);
  }

  public Scene load(Display display, Consumer<String> warnings) {
    return SceneLoader.load(request(display), warnings);
  }
}
