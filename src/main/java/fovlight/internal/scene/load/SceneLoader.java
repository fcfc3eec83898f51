package fovlight.internal.scene.load;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.build.Prototype;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.build.SceneSpace;
import fovlight.internal.scene.model.load.ModelLoader;
import fovlight.internal.scene.toml.SceneFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** Loads a scene file, a model file or a built-in scene. See docs/reference/scene.md. */
public final class SceneLoader {
  /** The first is the default. */
  public static final List<String> BUILT_IN =
      List.of("garden", "focus-chart", "orrery", "reliefs", "showcase", "hills", "cloister");

  /** Those made for a light field; the others each show a saving or a shading option. */
  public static final List<String> LIGHT_FIELD_SCENES = BUILT_IN.subList(0, 3);

  private SceneLoader() {}

  /** {@code warnings} hears of what is left out, on the calling thread. */
  public static Scene load(SceneRequest request, Consumer<String> warnings) {
    String source = Objects.requireNonNullElse(request.source(), BUILT_IN.get(0));
    SceneBuilder builder = new SceneBuilder(source, warnings);
    builder.modelMirrors = request.modelMirrors();
    try {
      read(Path.of(source), request, builder);
      return SceneSpace.build(builder, request);
    } catch (InvalidPathException e) {
      throw new BadInputException(source + ": not a file name here: " + e.getReason(), e);
    } catch (OutOfMemoryError e) {
      throw new BadInputException(source + ": too large for Java's memory; raise -Xmx", e);
    }
  }

  private static void read(Path file, SceneRequest request, SceneBuilder builder) {
    String name = builder.source.toLowerCase(Locale.ROOT);
    if (request.source() == null || (BUILT_IN.contains(name) && !Files.isRegularFile(file))) {
      SceneFile.read(file, TextFiles.packaged("scenes/" + name + ".toml").orElseThrow(), builder);
    } else if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": a folder; name the scene or model file inside it");
    } else if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file + ": no such file; the built-in scenes are " + String.join(", ", BUILT_IN));
    } else if (NearbyFiles.extension(file).equals("toml")) {
      SceneFile.read(file, TextFiles.read(file, Limits.SCENE_FILE_BYTES), builder);
    } else {
      Prototype model = ModelLoader.load(file, request.up() != null, builder);
      builder.instances.addAll(model.instances());
      builder.modelLights.addAll(model.lights());
    }
  }
}
