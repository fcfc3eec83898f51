package fovlight.internal.scene.model.obj;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.IntList;
import fovlight.internal.scene.mesh.Polygon;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/** Makes a model of polygons whose corners index tables, as OBJ and its like write them. */
public final class ObjFaces {
  private record BatchKey(String material, boolean hasNormals) {}

  public final ObjVertices vertices = new ObjVertices();
  private final Object source;
  private final Function<String, BadInputException> errors;
  private final Map<BatchKey, ObjVertices.Batch> batches = new LinkedHashMap<>();
  private final Polygon polygon = new Polygon();
  private final IntList corners = new IntList();
  private final IntList numbers = new IntList();
  private String material = "";
  private boolean faceHasNormals = true;
  private boolean batchHasNormals;
  private ObjVertices.@Nullable Batch batch;
  private long triangles;

  /** {@code errors} adds the file and the place to a problem. */
  public ObjFaces(Object source, Function<String, BadInputException> errors) {
    this.source = source;
    this.errors = errors;
  }

  public void useMaterial(String name) {
    material = name;
    batch = null;
  }

  public void requireFewVertices() {
    int max = Math.max(vertices.count(), Math.max(uvCount(), normalCount()));
    if (max > Limits.VERTICES) {
      throw errors.apply(
          "more than the limit of " + Limits.VERTICES / 1_000_000 + " million vertices");
    }
  }

  public int uvCount() {
    return vertices.uvs.size() / 2;
  }

  public int normalCount() {
    return vertices.normals.size() / 3;
  }

  /** Indices count from 0. A uv or a normal that is not in its table is none. */
  public void corner(int position, int uv, int normal) {
    if (position < 0 || position >= vertices.count()) {
      throw errors.apply("a face uses vertex " + position + ", but there are " + vertices.count());
    }
    boolean hasNormal = normal >= 0 && normal < normalCount();
    corners.add(position, uv < uvCount() ? uv : -1, hasNormal ? normal : -1);
    faceHasNormals &= hasNormal;
  }

  /** Points and lines are dropped. */
  public void endFace() {
    if (corners.size() >= 9) {
      addFace(faceHasNormals);
    }
    corners.clear();
    faceHasNormals = true;
  }

  private void addFace(boolean hasNormals) {
    if (batch == null || hasNormals != batchHasNormals) {
      batch =
          batches.computeIfAbsent(
              new BatchKey(material, hasNormals), key -> new ObjVertices.Batch(hasNormals));
      batchHasNormals = hasNormals;
    }
    polygon.clear();
    numbers.clear();
    for (int at = 0; at < corners.size(); at += 3) {
      int position = corners.get(at);
      numbers.add(vertices.number(batch, position, corners.get(at + 1), corners.get(at + 2)));
      polygon.add(vertices.get(position, 0), vertices.get(position, 1), vertices.get(position, 2));
    }
    if (!polygon.triangulate(numbers, batch.indices)) {
      throw errors.apply(
          "a concave face has more than the limit of " + Polygon.MAX_CONCAVE + " corners");
    }
    triangles += numbers.size() - 2;
    Limits.requireTriangles(source, triangles);
  }

  /** A model of one node, with a mesh for each material. */
  public Model model(Function<String, MtlReader.Entry> materials, Map<String, byte[]> embedded) {
    Matrix4d toFile = vertices.toFile();
    List<Mesh> meshes = new ArrayList<>();
    List<ImportedMaterial> surfaces = new ArrayList<>();
    batches.forEach(
        (key, faces) -> {
          MtlReader.Entry entry = materials.apply(key.material());
          meshes.add(vertices.mesh(faces, toFile, entry.uvTransform(), surfaces.size()));
          surfaces.add(entry.imported());
        });
    int[] all = IntStream.range(0, meshes.size()).toArray();
    Model.Node root = new Model.Node(-1, toFile.get(new double[16]), all, null);
    return new Model(meshes, Map.of(), surfaces, List.of(root), List.of(), embedded);
  }
}
