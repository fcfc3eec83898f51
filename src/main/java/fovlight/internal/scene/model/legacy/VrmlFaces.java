package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.model.obj.ObjFaces;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** Turns an IndexedFaceSet into faces, at a cost that does not depend on unused rows. */
final class VrmlFaces {
  /** One attribute's rows, and which of them each corner takes. */
  private final class Rows {
    final double[] values;
    final double[] picks;
    final boolean perVertex;
    final int count;

    /** The number that each row was given, plus one. Empty where rows outnumber corners. */
    final int[] made;

    Rows(String name, String field, int width) {
      values = set.node(name).numbers(field);
      picks = set.numbers(name + "Index");
      perVertex = set.flag(name + "PerVertex", true);
      count = values.length / width;
      made = new int[count <= indices.length ? count : 0];
    }

    /** -1 if there is none. */
    int row(int corner, int face) {
      int slot = perVertex ? corner : face;
      double implied = perVertex ? indices[corner] : face;
      double row = picks.length == 0 ? implied : slot < picks.length ? picks[slot] : -1;
      return row >= 0 && row < count ? (int) row : -1;
    }

    int once(int row, IntSupplier add) {
      if (row < 0 || made.length == 0) {
        return row < 0 ? -1 : add.getAsInt();
      }
      made[row] = made[row] > 0 ? made[row] : add.getAsInt() + 1;
      return made[row] - 1;
    }
  }

  private final VrmlNode set;
  private final double[] indices;
  private final ObjFaces faces;
  private final Rows points;
  private final Rows colours;
  private final Rows normals;
  private final Rows uvs;
  private final Vector3d least = new Vector3d(Double.MAX_VALUE);
  private final Vector3d size = new Vector3d(-Double.MAX_VALUE);
  private final int[] longest;

  private VrmlFaces(VrmlNode set, ObjFaces faces, Function<String, BadInputException> errors) {
    this.set = set;
    this.faces = faces;
    indices = set.numbers("coordIndex");
    points = new Rows("coord", "point", 3);
    colours = new Rows("color", "color", 3);
    normals = new Rows("normal", "vector", 3);
    uvs = new Rows("texCoord", "point", 2);
    Vector3d point = new Vector3d();
    for (double index : indices) {
      if (!(index < points.count)) {
        throw errors.apply("a face uses point " + (long) index + ", but there are " + points.count);
      }
      if (index >= 0) {
        int at = 3 * (int) index;
        least.min(point.set(points.values[at], points.values[at + 1], points.values[at + 2]));
        size.max(point);
      }
    }
    size.sub(least);
    longest =
        Stream.of(0, 1, 2)
            .sorted((a, b) -> Double.compare(size.get(b), size.get(a)))
            .mapToInt(axis -> axis)
            .toArray();
  }

  static void add(
      VrmlNode set, boolean textured, ObjFaces faces, Function<String, BadInputException> errors) {
    new VrmlFaces(set, faces, errors).addFaces(textured);
  }

  private void addFaces(boolean textured) {
    int face = 0;
    for (int corner = 0; corner < indices.length; corner++) {
      if (indices[corner] < 0) {
        faces.endFace();
        face++;
        continue;
      }
      int point = (int) indices[corner];
      int colour = colours.row(corner, face);
      int normal = normals.row(corner, face);
      int uv = uvs.row(corner, face);
      IntSupplier position = () -> addPosition(point, colour);
      faces.corner(
          colours.count == 0 || colour == point
              ? points.once(point, position)
              : position.getAsInt(),
          !textured ? -1 : uv < 0 ? addBoxUv(point) : uvs.once(uv, () -> addUv(uv)),
          normals.once(normal, () -> addNormal(normal)));
    }
    faces.endFace();
  }

  private int addPosition(int point, int colour) {
    double[] p = row(points, point);
    faces.vertices.add(p[0], p[1], p[2]);
    if (colour >= 0) {
      double[] c = row(colours, colour);
      faces.vertices.colourLast(c[0], c[1], c[2]);
    }
    return faces.vertices.count() - 1;
  }

  private int addNormal(int normal) {
    double[] n = row(normals, normal);
    faces.vertices.normals.add(n[0], n[1], n[2]);
    return faces.normalCount() - 1;
  }

  private int addUv(int uv) {
    faces.vertices.uvs.add(uvs.values[2 * uv]);
    faces.vertices.uvs.add(uvs.values[2 * uv + 1]);
    return faces.uvCount() - 1;
  }

  /** Without coordinates, a picture lies along the two longest sides of the bounding box. */
  private int addBoxUv(int point) {
    for (int side = 0; side < 2; side++) {
      int axis = longest[side];
      faces.vertices.uvs.add(
          (points.values[3 * point + axis] - least.get(axis)) / size.get(longest[0]));
    }
    return faces.uvCount() - 1;
  }

  private static double[] row(Rows rows, int row) {
    return Arrays.copyOfRange(rows.values, 3 * row, 3 * row + 3);
  }
}
