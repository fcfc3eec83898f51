package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import java.util.function.Consumer;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** One view to measure. {@code source} is a scene or model file, or a built-in scene. */
public record BenchView(
    String name,
    String source,
    @Nullable Vector3dc lookFrom,
    @Nullable Vector3dc lookAt,
    EyeState gaze) {

  public static BenchView of(String name, String source) {
    return new BenchView(name, source, null, null, EyeState.at(0.5, 0.5));
  }

  public Scene load(Display display, Consumer<String> warnings) {
    return SceneLoader.load(
        new SceneRequest(source, lookFrom, lookAt, Renderer.shapeOf(display)), warnings);
  }
}
