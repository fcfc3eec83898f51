package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.ModelBytes;
import fovlight.internal.scene.model.obj.MtlReader;
import fovlight.internal.scene.model.obj.ObjFaces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix4d;

/** Reads VRML 97 and VRML 1, which the bundled Assimp lacks. */
public final class VrmlReader {
  private static final Pattern HEADER =
      Pattern.compile("\\s*#VRML V([12])\\.", Pattern.CASE_INSENSITIVE);

  /** Nodes that are passed over with no word, as they hold no surface. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "|\\w*(Sensor|Interpolator|Light|Info|LineSet|PointSet)|Viewpoint|Background|Fog|Script|Sound");

  private record Source(Path file, NearbyFiles nearby, VrmlNode root) {}

  private record ShapeKey(VrmlNode geometry, VrmlAppearance look) {}

  private final Map<Path, Source> sources = new HashMap<>();
  private final Map<ShapeKey, Model.Node> shapes = new HashMap<>();
  private final Map<VrmlNode, List<VrmlMotion.Step>> motions = new HashMap<>();
  private final Map<VrmlAppearance, Integer> looks = new HashMap<>();
  private final List<Mesh> meshes = new ArrayList<>();
  private final List<ImportedMaterial> surfaces = new ArrayList<>();
  private final List<Model.Node> nodes = new ArrayList<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private long visits;
  private long triangles;

  private VrmlReader() {}

  public static Model read(Path file, Consumer<String> warnings) {
    VrmlReader reader = new VrmlReader();
    Source source = reader.source(file);
    reader.nodes.add(new Model.Node(-1, new Matrix4d().get(new double[16]), new int[0], null));
    reader.visit(source.root(), source, 0, 0);
    reader.problems.forEach(warnings);
    return new Model(reader.meshes, Map.of(), reader.surfaces, reader.nodes, List.of(), Map.of());
  }

  private Source source(Path file) {
    return sources.computeIfAbsent(
        file.toAbsolutePath().normalize(),
        key -> {
          String text = TextFiles.decode(ModelBytes.read(file));
          Matcher header = HEADER.matcher(text);
          if (!header.lookingAt()) {
            throw new BadInputException(file + ": not VRML, which starts with #VRML V2.0 or V1.0");
          }
          VrmlNode root = VrmlParser.parse(file, text);
          if (header.group(1).equals("1")) {
            root = VrmlOne.restate(root, (node, depth) -> count(file, node, depth));
          }
          return new Source(file, new NearbyFiles(file), root);
        });
  }

  /** USE and Inline can make a small file a deep or an enormous tree. */
  private void count(Path file, VrmlNode node, int depth) {
    if (depth > VrmlParser.MAX_DEPTH) {
      throw error(file, node, "nodes are nested deeper than the limit of " + VrmlParser.MAX_DEPTH);
    }
    if (++visits > VrmlParser.MAX_NODES) {
      throw error(file, node, "more than the limit of 2 million nodes, copies included");
    }
  }

  private void visit(VrmlNode node, Source source, int parent, int depth) {
    count(source.file(), node, depth);
    List<VrmlNode> children = List.of();
    int holder = parent;
    switch (node.type) {
      case "Transform" -> {
        for (VrmlMotion.Step step : motions.computeIfAbsent(node, VrmlMotion::of)) {
          nodes.add(
              new Model.Node(
                  holder, step.matrix().get(new double[16]), new int[0], step.channel()));
          holder = nodes.size() - 1;
        }
        children = node.nodes("children");
      }
      case "Group", "Anchor", "Billboard", "Collision" ->
          children = node.bareChildren.isEmpty() ? node.nodes("children") : node.bareChildren;
      case "Switch" -> children = one(node.nodes("choice"), node.number("whichChoice", -1));
      case "LOD" -> children = one(node.nodes("level"), 0);
      case "Inline" ->
          inline(node, source).ifPresent(other -> visit(other.root(), other, parent, depth + 1));
      case "Shape" -> place(node, source, parent);
      default -> leaveOut(node, source);
    }
    for (VrmlNode child : children) {
      visit(child, source, holder, depth + 1);
    }
  }

  private static List<VrmlNode> one(List<VrmlNode> nodes, double index) {
    return index >= 0 && index < nodes.size() ? List.of(nodes.get((int) index)) : List.of();
  }

  private Optional<Source> inline(VrmlNode node, Source from) {
    List<String> names = node.value("url").words();
    Optional<Path> file =
        names.stream().flatMap(name -> from.nearby().find(name).stream()).findFirst();
    if (file.isEmpty() && !names.isEmpty()) {
      String name = names.get(0);
      problems.add(
          from.file() + ": '" + name + "' is left out: no such file" + from.nearby().hint(name));
    }
    return file.map(this::source);
  }

  private void leaveOut(VrmlNode node, Source source) {
    if (!UNSEEN.matcher(node.type).matches()) {
      problems.add(source.file() + ": " + node.type + " nodes are left out");
    }
  }

  private void place(VrmlNode shape, Source source, int parent) {
    VrmlNode geometry = shape.node("geometry");
    ShapeKey key = new ShapeKey(geometry, VrmlAppearance.of(shape.node("appearance"), geometry));
    Model.Node made = shapes.computeIfAbsent(key, unused -> make(geometry, key.look(), source));
    nodes.add(new Model.Node(parent, made.matrix(), made.meshes(), null));
  }

  private Model.Node make(VrmlNode geometry, VrmlAppearance look, Source source) {
    Path file = source.file();
    VrmlNode set =
        VrmlSolids.asFaceSet(geometry, more -> Limits.requireTriangles(file, triangles + more));
    Function<String, BadInputException> errors = problem -> error(file, geometry, problem);
    ObjFaces faces = new ObjFaces(file, errors);
    if (set.type.equals("IndexedFaceSet")) {
      // A triangle takes four indices at most. Counting those also bounds faces that give none.
      triangles += set.numbers("coordIndex").length / 4;
      Limits.requireTriangles(file, triangles);
      VrmlFaces.add(set, !look.pictureNames().isEmpty(), faces, errors);
    } else {
      leaveOut(set, source);
    }
    if (look.texture().type.matches("PixelTexture|MovieTexture")) {
      leaveOut(look.texture(), source);
    }
    int surface = looks.computeIfAbsent(look, unused -> surfaces.size());
    if (surface == surfaces.size()) {
      surfaces.add(look.surface(source.nearby()));
    }
    Model model =
        faces.model(name -> new MtlReader.Entry(surfaces.get(surface), look.uvMatrix()), Map.of());
    int first = meshes.size();
    model.meshes().forEach(mesh -> meshes.add(Meshes.withMaterial(mesh, surface)));
    int[] all = IntStream.range(first, meshes.size()).toArray();
    return new Model.Node(-1, model.nodes().get(0).matrix(), all, null);
  }

  private static BadInputException error(Path file, VrmlNode node, String problem) {
    return new BadInputException(file + ":" + node.line + ": " + problem);
  }
}
