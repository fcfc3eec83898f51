package fovlight.internal.scene.model.load;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.animation.Track;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.build.Lights;
import fovlight.internal.scene.build.Prototype;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.UpAxis;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.mesh.SmoothNormals;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Reads a model file and makes a prototype of it. */
public final class ModelLoader {
  /** These formats define z as up, and Assimp leaves them so. */
  private static final Set<String> Z_UP = Set.of("3mf", "amf");

  private ModelLoader() {}

  /** With {@code keepAxes}, the model is not turned upright by what its file says. */
  public static Prototype load(Path file, boolean keepAxes, SceneBuilder builder) {
    String format = NearbyFiles.extension(file);
    Model model = ModelFiles.read(file, keepAxes, builder.warnings);
    List<Track> tracks = tracks(model, !keepAxes && Z_UP.contains(format) ? UpAxis.Z : UpAxis.Y);
    Map<Integer, Mesh> meshes = visibleMeshes(file, model, builder);
    List<MeshInstance> instances = new ArrayList<>();
    for (int node = 0; node < tracks.size(); node++) {
      for (int index : model.nodes().get(node).meshes()) {
        Mesh mesh = meshes.get(index);
        Model.Skin skin = model.skins().get(index);
        if (mesh != null) {
          instances.add(
              skin == null
                  ? new MeshInstance(mesh, tracks.get(node))
                  : new MeshInstance(mesh, bones(skin, tracks), skin));
        }
      }
    }
    List<Light> lights = new ArrayList<>();
    for (Model.Lamp lamp : model.lamps()) {
      Light light =
          lamp.sun()
              ? new Light.Sun(lamp.vector(), lamp.colour())
              : new Light.Point(lamp.vector(), lamp.colour());
      lights.add(Lights.moved(light, tracks.get(lamp.node()).at(0)));
    }
    Prototype prototype = new Prototype(instances, lights);
    Limits.requireTriangles(file, prototype.triangleCount());
    return prototype;
  }

  private static List<Track> tracks(Model model, UpAxis up) {
    List<Track> tracks = new ArrayList<>();
    for (Model.Node node : model.nodes()) {
      Model.Channel channel = node.channel();
      Track own =
          channel == null ? Track.still(new Matrix4d().set(node.matrix())) : Track.of(channel);
      tracks.add(own.under(node.parent() < 0 ? Track.still(up.toY()) : tracks.get(node.parent())));
    }
    return tracks;
  }

  private static List<Track> bones(Model.Skin skin, List<Track> tracks) {
    return IntStream.range(0, skin.nodes().length)
        .mapToObj(
            i ->
                Track.still(new Matrix4d().set(skin.offsets()[i]))
                    .under(tracks.get(skin.nodes()[i])))
        .toList();
  }

  private static boolean hasArea(Mesh mesh) {
    for (int at = 0; at < mesh.indices().length; at += 3) {
      Vector3d first = Meshes.corner(mesh, at, new Vector3d());
      Vector3d side = Meshes.corner(mesh, at + 1, new Vector3d()).sub(first);
      if (side.cross(Meshes.corner(mesh, at + 2, new Vector3d()).sub(first)).lengthSquared() > 0) {
        return true;
      }
    }
    return false;
  }

  /** The meshes that show, by index, with normals and with the builder's materials. */
  private static Map<Integer, Mesh> visibleMeshes(Path file, Model model, SceneBuilder builder) {
    int[] placed =
        model.nodes().stream()
            .flatMapToInt(node -> Arrays.stream(node.meshes()))
            .filter(index -> model.meshes().get(index).triangleCount() > 0)
            .distinct()
            .toArray();
    if (placed.length == 0) {
      throw new BadInputException(file + ": no triangles; points and lines are not drawn");
    }
    List<ImportedMaterial> surfaces =
        Arrays.stream(placed)
            .mapToObj(index -> model.materials().get(model.meshes().get(index).material()))
            .toList();
    if (surfaces.stream().allMatch(s -> s.colour.brightest() + s.emission.brightest() == 0)) {
      builder.warnings.accept(
          file + ": all its materials are black, so little or nothing may show");
    }
    if (Arrays.stream(placed).mapToObj(model.meshes()::get).noneMatch(ModelLoader::hasArea)) {
      builder.warnings.accept(file + ": its triangles have no area, so nothing shows");
    }
    ModelMaterials materials =
        new ModelMaterials(new ModelPictures(file, model.embedded(), surfaces, builder), builder);

    Predicate<Mesh> shows = mesh -> !materials.isAbsent(model.materials().get(mesh.material()));
    boolean noneShows = Arrays.stream(placed).mapToObj(model.meshes()::get).noneMatch(shows);
    Map<Integer, Integer> made = new HashMap<>();
    Map<Integer, Mesh> meshes = new ConcurrentHashMap<>();
    for (int i = 0; i < placed.length; i++) {
      Mesh mesh = model.meshes().get(placed[i]);
      ImportedMaterial imported = surfaces.get(i);
      boolean tinted = mesh.colours() != null;
      if (noneShows || shows.test(mesh)) {
        int material =
            made.computeIfAbsent(
                2 * mesh.material() + (tinted ? 1 : 0),
                key -> builder.add(materials.material(imported, tinted)));
        meshes.put(placed[i], Meshes.withMaterial(mesh, material));
      }
    }
    // Smoothing renumbers vertices, which a skin's weights would not follow.
    meshes.entrySet().parallelStream()
        .filter(entry -> entry.getValue().normals() == null)
        .filter(entry -> !model.skins().containsKey(entry.getKey()))
        .forEach(entry -> entry.setValue(SmoothNormals.add(entry.getValue())));
    return meshes;
  }
}
