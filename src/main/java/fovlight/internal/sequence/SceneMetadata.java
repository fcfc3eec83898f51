package fovlight.internal.sequence;

import fovlight.internal.scene.build.SceneRequest;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Vector3dc;

/** What a picture says of its scene. */
public final class SceneMetadata {
  static final String NAME_KEY = "Scene";

  private SceneMetadata() {}

  /** The scene and what was asked of its view. Folders are left out: pictures get passed on. */
  public static Map<String, String> of(SceneRequest scene) {
    Map<String, String> entries = new TreeMap<>();
    String source = scene.source();
    entries.put(NAME_KEY, source == null ? "(default)" : source.replaceFirst("(?s).*[/\\\\]", ""));
    if (scene.lookFrom() != null) {
      entries.put("Look from", text(scene.lookFrom()));
    }
    if (scene.lookAt() != null) {
      entries.put("Look at", text(scene.lookAt()));
    }
    if (scene.up() != null) {
      entries.put("Up", scene.up().name().toLowerCase(Locale.ROOT));
    }
    return entries;
  }

  private static String text(Vector3dc point) {
    return point.x() + "," + point.y() + "," + point.z();
  }
}
