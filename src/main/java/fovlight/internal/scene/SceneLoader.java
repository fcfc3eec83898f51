package fovlight.internal.scene;

import fovlight.internal.io.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Loads a scene file, a model file or a built-in scene. See docs/scenes.md. */
public final class SceneLoader {
  private SceneLoader() {}

  /** {@code warnings} hears of what is left out, on the calling thread. */
  public static Scene load(SceneRequest request, Consumer<String> warnings) {
    String source = request.source();
    if (source == null) {
      throw new BadInputException("name a model file to draw");
    }
    Path file = Path.of(source);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(source + ": no such file");
    }
    Stage stage = new Stage(source, warnings);
    Prop model = ModelLoader.load(file, request.up() != null, stage);
    stage.parts.addAll(model.parts());
    stage.modelLights.addAll(model.lights());
    return SceneSpace.build(stage, request);
  }
}
