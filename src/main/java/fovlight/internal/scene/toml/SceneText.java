package fovlight.internal.scene.toml;

import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.SceneSpace;
import java.nio.file.Path;

/** Builds a scene from the text of a scene file that the program itself has written. */
public final class SceneText {
  private SceneText() {}

  public static Scene build(String name, String toml, DisplayShape display) {
    SceneBuilder stage = new SceneBuilder(name, warning -> {});
    SceneFile.read(Path.of(name), toml, stage);
    return SceneSpace.build(stage, new SceneRequest(name, null, null, display));
  }
}
