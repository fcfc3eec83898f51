package fovlight.internal.scene;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/**
 * Reads Wavefront OBJ. Assimp's reader rounds far-off coordinates to floats, holds a vertex for
 * every corner, and silently loses materials in files as people save them.
 */
final class ObjReader {
  private record BatchKey(String material, boolean hasNormals) {}

  private final Path file;
  private final ObjLines lines;
  private final MtlReader library;
  private final ObjVertices vertices = new ObjVertices();
  private final Map<BatchKey, ObjVertices.Batch> batches = new LinkedHashMap<>();
  private final Polygon polygon = new Polygon();
  private final IntList corners = new IntList();
  private final IntList numbers = new IntList();
  private String material = "";
  private boolean batchHasNormals;
  private ObjVertices.@Nullable Batch batch;
  private long triangles;

  private ObjReader(Path file, ObjLines lines, Consumer<String> warnings) {
    this.file = file;
    this.lines = lines;
    library = new MtlReader(file, warnings);
  }

  static Model read(Path file, Consumer<String> warnings) {
    try (ObjLines lines = new ObjLines(file)) {
      ObjReader reader = new ObjReader(file, lines, warnings);
      while (lines.next()) {
        reader.readLine();
      }
      return reader.model();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private void readLine() {
    if (lines.take("v")) {
      readPosition();
    } else if (lines.take("f")) {
      readFace();
    } else if (lines.take("vt")) {
      vertices.uvs.add(lines.number());
      vertices.uvs.add(lines.number(0));
    } else if (lines.take("vn")) {
      vertices.normals.add(lines.number(), lines.number(), lines.number());
    } else if (lines.take("usemtl")) {
      material = lines.rest();
      batch = null;
    } else if (lines.take("mtllib")) {
      library.readAll(lines.rest());
    }
    if (Math.max(vertices.count(), vertices.normals.size() / 3) > Limits.VERTICES) {
      throw lines.error(
          "more than the limit of " + Limits.VERTICES / 1_000_000 + " million vertices");
    }
  }

  private void readPosition() {
    vertices.add(lines.number(), lines.number(), lines.number());
    // A lone fourth number is a weight, which only curves use.
    double red = lines.number(0);
    if (lines.hasWord()) {
      vertices.colourLast(red, lines.number(), lines.number(0));
    }
  }

  private void readFace() {
    corners.clear();
    boolean hasNormals = true;
    while (lines.hasWord()) {
      int written = lines.index();
      int position = resolve(written, vertices.count());
      int uv = lines.take('/') ? resolve(lines.index(), vertices.uvs.size() / 2) : -1;
      int normal = lines.take('/') ? resolve(lines.index(), vertices.normals.size() / 3) : -1;
      if (!lines.endsWord()) {
        throw lines.error("a face's corners must look like 1, 1/2, 1//3 or 1/2/3");
      }
      if (position < 0) {
        throw lines.error(
            "a face uses vertex " + written + ", but " + vertices.count() + " are defined by here");
      }
      corners.add(position, uv, normal);
      hasNormals &= normal >= 0;
    }
    if (corners.size() >= 9) {
      addFace(hasNormals);
    }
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
      throw lines.error(
          "a concave face has more than the limit of " + Polygon.MOST_CONCAVE + " corners");
    }
    triangles += numbers.size() - 2;
    Limits.requireTriangles(file, triangles);
  }

  /** From 1 upward or from -1 downward, to from 0 upward; negative if there is no such entry. */
  private static int resolve(int written, int count) {
    return written < 0 ? count + written : written <= count ? written - 1 : -1;
  }

  private Model model() {
    Matrix4d toFile = vertices.toFile();
    List<Mesh> meshes = new ArrayList<>();
    List<Surface> surfaces = new ArrayList<>();
    batches.forEach(
        (key, faces) -> {
          MtlReader.Entry entry = library.named(key.material());
          meshes.add(vertices.mesh(faces, toFile, entry.uvTransform(), surfaces.size()));
          surfaces.add(entry.surface());
        });
    int[] all = IntStream.range(0, meshes.size()).toArray();
    Model.Node root = new Model.Node(-1, toFile.get(new double[16]), all, null);
    return new Model(meshes, Map.of(), surfaces, List.of(root), List.of(), Map.of());
  }
}
