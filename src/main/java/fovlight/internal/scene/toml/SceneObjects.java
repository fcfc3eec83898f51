package fovlight.internal.scene.toml;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.animation.Track;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.build.Lights;
import fovlight.internal.scene.build.Prototype;
import fovlight.internal.scene.build.SceneBuilder;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.build.UpAxis;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.load.ModelLoader;
import fovlight.internal.scene.procedural.Shapes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a scene file's [[group]] and [[object]] tables. */
final class SceneObjects {
  /** A shape without a material takes that of the object that uses its group. */
  private static final int INHERITED = -1;

  private static final String[] KEYS =
      Stream.of(List.of("model", "group", "terrain", "material", "up"), Shapes.KEYS, Placement.KEYS)
          .flatMap(List::stream)
          .toArray(String[]::new);

  private record ModelKey(Path file, boolean keepAxes) {}

  private final Map<String, Integer> materials;
  private final NearbyFiles nearby;
  private final SceneBuilder builder;
  private final Map<String, Prototype> groups = new LinkedHashMap<>();
  private final Map<String, Integer> groupDepths = new HashMap<>();
  private final Map<ModelKey, Prototype> models = new HashMap<>();
  private long partsMade;
  private long shapeTriangles;

  SceneObjects(Map<String, Integer> materials, NearbyFiles nearby, SceneBuilder builder) {
    this.materials = materials;
    this.nearby = nearby;
    this.builder = builder;
  }

  Prototype read(TomlSection file) {
    for (TomlSection group : file.sections("group")) {
      String name = SceneValues.newName(group.allowOnly("name", "object"), groups);
      List<TomlSection> objects = group.sections("object");
      groups.put(name, place(objects));
      int depth = 1 + objects.stream().mapToInt(this::groupDepth).max().orElse(0);
      if (depth > Limits.GROUP_DEPTH) {
        throw group.error("groups are nested deeper than the limit of " + Limits.GROUP_DEPTH);
      }
      groupDepths.put(name, depth);
    }
    Prototype all = place(file.sections("object"));
    int neutral = builder.add(Material.matte(ImportedMaterial.NEUTRAL));
    return new Prototype(
        all.instances().stream().map(instance -> dressed(instance, neutral, false)).toList(),
        all.lights());
  }

  private int groupDepth(TomlSection object) {
    return object.has("group") ? groupDepths.getOrDefault(groupName(object), 0) : 0;
  }

  private static String groupName(TomlSection object) {
    return String.join(" ", SceneValues.words(object, "group"));
  }

  private Prototype place(List<TomlSection> objects) {
    List<MeshInstance> instances = new ArrayList<>();
    List<Light> lights = new ArrayList<>();
    long triangles = 0;
    for (TomlSection object : objects) {
      Prototype prototype = prototype(object.allowOnly(KEYS));
      long count = Placement.count(object);
      triangles += count * prototype.triangleCount();
      partsMade += count * Math.max(1, prototype.instances().size() + prototype.lights().size());
      requireWithinLimits(object, triangles);
      List<Integer> choices = materialChoices(object);
      List<Track> copies = Placement.copies(object);
      if (copies.get(0).durationS() > 0
          && prototype.instances().stream().anyMatch(instance -> instance.tiles() != null)) {
        throw object.error("a terrain cannot spin or sway");
      }
      for (int i = 0; i < copies.size(); i++) {
        Track copy = copies.get(i);
        int material = choices.get(i % choices.size());
        prototype
            .instances()
            .forEach(
                instance ->
                    instances.add(dressed(instance, material, object.has("model")).under(copy)));
        prototype.lights().forEach(light -> lights.add(Lights.moved(light, copy.at(0))));
      }
    }
    return new Prototype(instances, lights);
  }

  private void requireWithinLimits(TomlSection object, long placedTriangles) {
    if (Math.max(placedTriangles, shapeTriangles) > Limits.TRIANGLES || partsMade > Limits.PARTS) {
      throw object.error(
          "past the limit of "
              + Limits.TRIANGLES / 1_000_000
              + " million triangles or "
              + Limits.PARTS
              + " placed meshes");
    }
  }

  private static MeshInstance dressed(MeshInstance instance, int material, boolean replace) {
    boolean open = replace || instance.mesh().material() == INHERITED;
    return open && material != INHERITED ? instance.withMaterial(material) : instance;
  }

  private List<Integer> materialChoices(TomlSection object) {
    return object.has("material")
        ? SceneValues.words(object, "material").stream()
            .map(name -> named(object, "material", name, materials))
            .toList()
        : List.of(INHERITED);
  }

  private static <T> T named(TomlSection object, String key, String name, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      String others = known.isEmpty() ? "none" : String.join(", ", known.keySet());
      throw object.error(
          key, "names '" + name + "', which is not defined by here; defined: " + others);
    }
    return found;
  }

  private Prototype prototype(TomlSection object) {
    if (Stream.of("shape", "model", "terrain", "group").filter(object::has).count() != 1) {
      throw object.error("an object takes exactly one of 'shape', 'model', 'terrain' and 'group'");
    }
    if (object.has("up") && !object.has("model")) {
      throw object.error("up", "applies to a model only");
    }
    if (object.has("shape")) {
      Mesh mesh = Shapes.read(object, INHERITED);
      shapeTriangles += mesh.triangleCount();
      return new Prototype(List.of(new MeshInstance(mesh, Track.IDENTITY)), List.of());
    }
    for (String key : Shapes.KEYS) {
      if (object.has(key)) {
        throw object.error(key, "applies to a shape only");
      }
    }
    if (object.has("terrain")) {
      return terrain(object);
    }
    return object.has("group") ? named(object, "group", groupName(object), groups) : model(object);
  }

  /** The terrain, with its heights along the scene file's up axis. */
  private Prototype terrain(TomlSection object) {
    TerrainTable table = new TerrainTable(object.section("terrain"));
    shapeTriangles += table.triangleCount();
    requireWithinLimits(object, Placement.count(object) * table.triangleCount());
    Track turn = Track.still(builder.up.toY().invert());
    return new Prototype(List.of(table.read(nearby, INHERITED).under(turn)), List.of());
  }

  /** The model with its own up axis turned to the scene file's. */
  private Prototype model(TomlSection object) {
    Prototype model =
        models.computeIfAbsent(
            new ModelKey(SceneValues.file(object, "model", nearby), object.has("up")),
            key -> ModelLoader.load(key.file(), key.keepAxes(), builder));
    UpAxis up = object.has("up") ? SceneFile.up(object) : UpAxis.Y;
    Track turn = Track.still(builder.up.toY().invert().mul(up.toY()));
    return new Prototype(
        model.instances().stream().map(instance -> instance.under(turn)).toList(),
        model.lights().stream().map(light -> Lights.moved(light, turn.at(0))).toList());
  }
}
