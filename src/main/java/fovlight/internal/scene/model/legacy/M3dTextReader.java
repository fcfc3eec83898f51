package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.ModelBytes;
import fovlight.internal.scene.model.obj.ObjFaces;
import fovlight.internal.scene.model.obj.ObjLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads the text form of Model 3D: blocks that start with their name and end at an empty line. */
public final class M3dTextReader {
  static final String LEFT_OUT = "voxels, shapes and scripts are left out; only meshes are drawn";

  private final ObjLines lines;
  private final ObjFaces faces;
  private final M3dMaterials materials = new M3dMaterials();
  private double scale = 1;

  private M3dTextReader(Path file, ObjLines lines) {
    this.lines = lines;
    faces = new ObjFaces(file, lines::error);
  }

  public static boolean isText(Path file) {
    return ModelBytes.head(file).matches("(?s).{0,3}3dmodel.*");
  }

  public static Model read(Path file, Consumer<String> warnings) {
    try (ObjLines lines = new ObjLines(file)) {
      M3dTextReader reader = new M3dTextReader(file, lines);
      while (lines.next()) {
        if (lines.hasWord()) {
          Runnable row = reader.beginBlock(() -> warnings.accept(file + ": " + LEFT_OUT));
          while (lines.next() && lines.hasWord()) {
            row.run();
            reader.faces.requireFewVertices();
          }
        }
      }
      return reader.materials.model(reader.faces);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Returns what reads each of the block's rows. */
  private Runnable beginBlock(Runnable leftOut) throws IOException {
    if (lines.take("3dmodel")) {
      double stated = lines.number(1);
      scale = stated > 0 && Double.isFinite(stated) ? stated : 1;
      // The name, the licence and the author, which may be empty.
      for (int line = 0; line < 3; line++) {
        lines.next();
      }
    } else if (lines.take("textmap")) {
      return () -> {
        faces.vertices.uvs.add(lines.number());
        faces.vertices.uvs.add(1 - lines.number());
      };
    } else if (lines.take("vertex")) {
      return this::readVertex;
    } else if (lines.take("material")) {
      materials.begin(lines.rest());
      return this::readProperty;
    } else if (lines.take("mesh")) {
      return this::readFace;
    } else if (lines.take("voxel") || lines.take("shape") || lines.take("procedural")) {
      leftOut.run();
    }
    return () -> {};
  }

  private void readVertex() {
    double x = lines.number();
    double y = lines.number();
    double z = lines.number();
    lines.number(1);
    faces.vertices.add(scale * x, scale * y, scale * z);
    faces.vertices.normals.add(x, y, z);
    M3dMaterials.colourLast(faces.vertices, colour(lines.rest()));
  }

  private void readProperty() {
    String[] words = lines.rest().split("\\s+", 2);
    String value = words[words.length - 1];
    if (words[0].startsWith("map_")) {
      materials.picture(words[0], value);
    } else if (value.startsWith("#")) {
      materials.colour(words[0], colour(value));
    } else if (lines.take("ns") || lines.take("d") || lines.take("pr") || lines.take("pm")) {
      materials.number(words[0], lines.number());
    }
  }

  /** Red is the last pair of digits, as the format's own writer puts it. */
  private static int colour(String text) {
    return text.matches("(?s)#\\p{XDigit}{8}.*") ? Integer.parseUnsignedInt(text, 1, 9, 16) : 0;
  }

  private void readFace() {
    if (lines.take("use")) {
      faces.useMaterial(lines.rest());
    } else if (!lines.take("par")) {
      while (lines.hasWord()) {
        faces.corner(index(), lines.take('/') ? index() : -1, lines.take('/') ? index() : -1);
        if (lines.take('/')) {
          index();
        }
        if (!lines.endsWord()) {
          throw lines.error("a face's corners must look like 1, 1/2, 1//3 or 1/2/3");
        }
      }
      faces.endFace();
    }
  }

  private int index() {
    return lines.isDigit() ? lines.index() : -1;
  }
}
