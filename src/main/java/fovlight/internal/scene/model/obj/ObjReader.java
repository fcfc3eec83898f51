package fovlight.internal.scene.model.obj;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads Wavefront OBJ. Assimp's reader rounds far-off coordinates to floats, holds a vertex for
 * every corner, and silently loses materials in files as people save them.
 */
public final class ObjReader {
  private final ObjLines lines;
  private final MtlReader library;
  private final ObjFaces faces;
  private final ObjVertices vertices;

  private ObjReader(Path file, ObjLines lines, Consumer<String> warnings) {
    this.lines = lines;
    library = new MtlReader(file, warnings);
    faces = new ObjFaces(file, lines::error);
    vertices = faces.vertices;
  }

  public static Model read(Path file, Consumer<String> warnings) {
    try (ObjLines lines = new ObjLines(file)) {
      ObjReader reader = new ObjReader(file, lines, warnings);
      while (lines.next()) {
        reader.readLine();
      }
      return reader.faces.model(reader.library::named, Map.of());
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
      faces.useMaterial(lines.rest());
    } else if (lines.take("mtllib")) {
      library.readAll(lines.rest());
    }
    faces.requireFewVertices();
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
    while (lines.hasWord()) {
      int written = lines.index();
      int position = resolve(written, vertices.count());
      int uv = lines.take('/') ? resolve(lines.index(), faces.uvCount()) : -1;
      int normal = lines.take('/') ? resolve(lines.index(), faces.normalCount()) : -1;
      if (!lines.endsWord()) {
        throw lines.error("a face's corners must look like 1, 1/2, 1//3 or 1/2/3");
      }
      if (position < 0) {
        throw lines.error(
            "a face uses vertex " + written + ", but " + vertices.count() + " are defined by here");
      }
      faces.corner(position, uv, normal);
    }
    faces.endFace();
  }

  /**
   * Turns an OBJ index (from 1, or negative from the end) into one from 0; negative if there is no
   * such entry.
   */
  private static int resolve(int written, int count) {
    return written < 0 ? count + written : written <= count ? written - 1 : -1;
  }
}
