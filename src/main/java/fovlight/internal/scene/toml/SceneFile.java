package fovlight.internal.scene.toml;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import fovlight.internal.scene.animation.CameraPath;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.Prototype;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.SceneSpace;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.build.UpAxis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a scene file into a builder. See docs/reference/scene.md. */
public final class SceneFile {
  static final int VERSION = 1;

  private SceneFile() {}

  /** Builds a scene from TOML that the program itself has written. */
  public static Scene build(String name, String toml, DisplayShape display) {
    SceneBuilder builder = new SceneBuilder(name, warning -> {});
    read(Path.of(name), toml, builder);
    return SceneSpace.build(builder, new SceneRequest(name, null, null, display));
  }

  public static void read(Path path, String text, SceneBuilder builder) {
    TomlSection file = TomlSection.parse(builder.source, text);
    if (file.has("version")) {
      file.version(VERSION);
    }
    file.allowOnly(
            "version",
            "up",
            "background",
            "ambient",
            "view",
            "camera",
            "light",
            "material",
            "group",
            "object")
        .version(VERSION);
    if (file.has("up")) {
      builder.up = up(file);
    }
    builder.background = SceneValues.colour(file, "background", Rgb.BLACK);
    if (file.has("ambient")) {
      builder.ambient = SceneValues.colour(file, "ambient", Rgb.BLACK);
    }
    if (file.has("view")) {
      builder.view = view(file.section("view").allowOnly("from", "at"));
    }
    if (file.has("camera")) {
      CameraPath camera = cameraPath(file);
      builder.path = camera;
      builder.view = camera.views().get(0);
    }
    for (TomlSection light : file.sections("light")) {
      if (builder.lights.size() == Limits.LIGHTS) {
        throw light.error("more than the limit of " + Limits.LIGHTS + " lights");
      }
      builder.lights.add(light(light));
    }
    NearbyFiles nearby = new NearbyFiles(path);
    Map<String, Integer> materials =
        SceneMaterials.read(file.sections("material"), nearby, builder);
    Prototype all = new SceneObjects(materials, nearby, builder).read(file);
    if (all.instances().isEmpty()) {
      throw file.error("no triangles: the file has no [[object]]");
    }
    builder.instances.addAll(all.instances());
    builder.modelLights.addAll(all.lights());
  }

  static UpAxis up(TomlSection section) {
    return UpAxis.valueOf(section.word("up", "x", "y", "z").toUpperCase(Locale.ROOT));
  }

  private static View view(TomlSection section) {
    View view = new View(SceneValues.vector(section, "from"), SceneValues.vector(section, "at"));
    if (view.from().distance(view.at()) == 0) {
      throw section.error("at", "must differ from 'from'");
    }
    return view;
  }

  private static CameraPath cameraPath(TomlSection file) {
    List<TomlSection> keys = file.sections("camera");
    if (file.has("view")) {
      throw file.error("view", "cannot stand beside [[camera]], whose first key is the view");
    }
    if (keys.size() < 2) {
      throw file.error("camera", "needs two or more keys; a still camera is a [view]");
    }
    double[] timesS = new double[keys.size()];
    List<View> views = new ArrayList<>();
    for (int i = 0; i < timesS.length; i++) {
      TomlSection key = keys.get(i).allowOnly("time_s", "from", "at");
      timesS[i] = key.number("time_s", 0, 1e6);
      if (i == 0 ? timesS[i] != 0 : timesS[i] < timesS[i - 1] + 1e-6) {
        throw key.error("time_s", "must start at 0 and rise from key to key");
      }
      views.add(view(key));
    }
    return new CameraPath(timesS, views);
  }

  private static Light light(TomlSection section) {
    section.allowOnly("toward", "position", "colour", "strength", "distance", "size_deg", "radius");
    if (section.has("toward") == section.has("position")) {
      throw section.error("a light takes either 'toward' (a sun) or 'position' (a point)");
    }
    Rgb colour =
        SceneValues.colour(section, "colour", Rgb.WHITE)
            .times(section.number("strength", 0, SceneValues.BRIGHTEST, 1));
    if (section.has("toward")) {
      section.allowOnly("toward", "colour", "strength", "size_deg");
      return new Light.Sun(
          SceneValues.direction(section, "toward"),
          colour,
          section.number("size_deg", 0, Light.MAX_SIZE_DEG, 0));
    }
    section.allowOnly("position", "colour", "strength", "distance", "radius");
    double distance = section.number("distance", 1 / SceneValues.FAR, SceneValues.FAR);
    return new Light.Point(
        SceneValues.vector(section, "position"),
        colour.times(distance * distance),
        section.number("radius", 0, SceneValues.FAR, 0));
  }
}
