package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.legacy.JtFile.Element;
import fovlight.internal.scene.model.legacy.JtGraph.Coat;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.joml.Matrix4d;

/** Reads the triangle strips of a JT 8 assembly, which Assimp has no importer for. */
public final class JtReader {
  private static final int STRIP_SET = 0x10DD10AB;
  private static final int MAX_VISITS = 2_000_000;

  private record Coated(ByteBuffer shape, Coat coat) {}

  private final Path path;
  private final JtFile file;
  private final JtGraph graph;
  private final Map<ByteBuffer, Mesh> shapes = new HashMap<>();
  private final Map<Coated, Integer> meshNumbers = new HashMap<>();
  private final Map<Coat, Integer> surfaceNumbers = new HashMap<>();
  private final List<Mesh> meshes = new ArrayList<>();
  private final List<ImportedMaterial> surfaces = new ArrayList<>();
  private final List<Model.Node> nodes = new ArrayList<>();
  private final Set<String> leftOut = new LinkedHashSet<>();
  private long visits;
  private long triangles;

  private JtReader(Path path) {
    this.path = path;
    file = new JtFile(path);
    graph = file.segment(file.graph, JtGraph::new);
  }

  public static Model read(Path path, Consumer<String> warnings) {
    JtReader reader = new JtReader(path);
    reader.visit(reader.graph.root, new Matrix4d(), new Coat(new ImportedMaterial(), false), 0);
    for (String what : reader.leftOut) {
      String problem = path + ": " + what + " are not read" + JtFile.ADVICE;
      if (reader.triangles == 0) {
        throw new BadInputException(problem);
      }
      warnings.accept(problem);
    }
    return new Model(reader.meshes, Map.of(), reader.surfaces, reader.nodes, List.of(), Map.of());
  }

  private void visit(int id, Matrix4d above, Coat inherited, int depth) {
    JtGraph.Node node = graph.nodes.get(id);
    count(node == null ? 1 : 1 + node.attributes().length, depth);
    if (node == null) {
      return;
    }
    Matrix4d toWorld = new Matrix4d(above);
    Coat coat = inherited;
    for (int attribute : node.attributes()) {
      coat = coat.isFinal() ? coat : graph.coats.getOrDefault(attribute, coat);
      Matrix4d transform = graph.transforms.get(attribute);
      if (transform != null) {
        toWorld.mul(transform);
      }
    }
    ByteBuffer shape = graph.shapes.get(id);
    if (node.type() == JtGraph.STRIPS && shape != null) {
      place(new Coated(shape, coat), toWorld);
    } else if (node.type() == JtGraph.POLYGONS || node.type() == JtGraph.SOLIDS) {
      leftOut.add("polygon sets and solid primitives");
    } else if (node.type() == JtGraph.PARTITION && node.children().length == 0 && depth > 0) {
      leftOut.add("parts in other files");
    }
    for (int child : node.children()) {
      visit(child, toWorld, coat, depth + 1);
    }
  }

  /** Instances can make a small file a deep or an enormous tree. */
  private void count(int objects, int depth) {
    visits += objects;
    Limits.requireNodeDepth(path, depth);
    if (visits > MAX_VISITS) {
      throw new BadInputException(
          path + ": more than the limit of 2 million nodes and attributes, copies included");
    }
  }

  private void place(Coated coated, Matrix4d toWorld) {
    int mesh = meshNumbers.computeIfAbsent(coated, this::addMesh);
    triangles += meshes.get(mesh).triangleCount();
    Limits.requireTriangles(path, triangles);
    nodes.add(new Model.Node(-1, toWorld.get(new double[16]), new int[] {mesh}, null));
  }

  private int addMesh(Coated coated) {
    int surface = surfaceNumbers.computeIfAbsent(coated.coat(), this::addSurface);
    Mesh mesh = shapes.computeIfAbsent(coated.shape(), name -> file.segment(name, this::strips));
    meshes.add(Meshes.withMaterial(mesh, surface));
    return meshes.size() - 1;
  }

  private int addSurface(Coat coat) {
    surfaces.add(coat.surface());
    return surfaces.size() - 1;
  }

  private Mesh strips(ByteBuffer segment) {
    Element element = Element.next(segment);
    JtDamage.unless(element.type() == STRIP_SET, "a shape's segment holds no triangle strips");
    return JtShape.read(file, element.body());
  }
}
