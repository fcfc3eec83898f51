package fovlight.internal.scene.model.obj;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.FloatList;
import fovlight.internal.scene.mesh.IntList;
import fovlight.internal.scene.mesh.Meshes;
import java.util.Arrays;
import org.joml.Matrix3x2d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** An OBJ file's tables of positions, texture coordinates and normals, and the meshes they give. */
public final class ObjVertices {
  /** How many of the latest vertices at a position are searched for a duplicate. */
  private static final int SEARCH_DEPTH = 8;

  /** The faces of one mesh. */
  static final class Batch {
    final IntList indices = new IntList();

    /** For each vertex: its position, uv and normal, and the vertex before it at that position. */
    private final IntList entries = new IntList();

    private final boolean hasNormals;
    private boolean hasUvs;
    private boolean hasColours;

    Batch(boolean hasNormals) {
      this.hasNormals = hasNormals;
    }
  }

  public final FloatList uvs = new FloatList();
  public final FloatList normals = new FloatList();
  private final FloatList colours = new FloatList();
  private double brightest;
  private double[] positions = new double[48];

  /** For each position, the latest vertex made there, in whichever batch. */
  private final IntList latest = new IntList();

  public int count() {
    return latest.size();
  }

  double get(int position, int axis) {
    return positions[3 * position + axis];
  }

  public void add(double x, double y, double z) {
    int at = 3 * count();
    if (at == positions.length) {
      positions = Arrays.copyOf(positions, at + at / 6 * 3);
    }
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
    latest.add(-1);
  }

  public void colourLast(double red, double green, double blue) {
    while (colours.size() < 3 * (count() - 1)) {
      colours.add(-1, -1, -1);
    }
    colours.add(red, green, blue);
    brightest = red > brightest ? red : brightest;
    brightest = green > brightest ? green : brightest;
    brightest = blue > brightest ? blue : brightest;
  }

  /** The batch's vertex with these entries, which is made if it is new. */
  int number(Batch batch, int position, int uv, int normal) {
    IntList entries = batch.entries;
    int count = entries.size() / 4;
    int first = latest.get(position);
    first = first >= 0 && first < count && entries.get(4 * first) == position ? first : -1;
    int vertex = first;
    for (int depth = 0; vertex >= 0 && depth < SEARCH_DEPTH; depth++) {
      if (entries.get(4 * vertex + 1) == uv && entries.get(4 * vertex + 2) == normal) {
        return vertex;
      }
      vertex = entries.get(4 * vertex + 3);
    }
    entries.add(position, uv, normal);
    entries.add(first);
    latest.set(position, count);
    batch.hasUvs |= uv >= 0;
    batch.hasColours |= hasColour(position);
    return count;
  }

  private boolean hasColour(int position) {
    return 3 * position < colours.size() && colours.get(3 * position) >= 0;
  }

  /** From coordinates that floats hold well to the file's own: a shift and a power of two. */
  Matrix4d toFile() {
    Vector3d min = new Vector3d(Double.MAX_VALUE);
    Vector3d max = new Vector3d(-Double.MAX_VALUE);
    Vector3d point = new Vector3d();
    for (int i = 0; i < count(); i++) {
      if (latest.get(i) >= 0 && point.set(get(i, 0), get(i, 1), get(i, 2)).isFinite()) {
        min.min(point);
        max.max(point);
      }
    }
    double size = min.distance(max);
    double scale = size > 0 && Double.isFinite(size) ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    return new Matrix4d().translate(new Vector3d().max(min).min(max)).scale(scale);
  }

  Mesh mesh(Batch batch, Matrix4dc toFile, Matrix3x2d uvTransform, int material) {
    int count = batch.entries.size() / 4;
    float[] outPositions = new float[3 * count];
    float[] outNormals = batch.hasNormals ? new float[3 * count] : null;
    float[] outUvs = batch.hasUvs ? new float[2 * count] : null;
    int[] outColours = batch.hasColours ? new int[count] : null;
    Vector2d point = new Vector2d();
    for (int vertex = 0; vertex < count; vertex++) {
      int position = batch.entries.get(4 * vertex);
      int uv = batch.entries.get(4 * vertex + 1);
      for (int axis = 0; axis < 3; axis++) {
        outPositions[3 * vertex + axis] =
            (float) ((get(position, axis) - toFile.get(3, axis)) / toFile.m00());
        if (outNormals != null) {
          outNormals[3 * vertex + axis] = normals.get(3 * batch.entries.get(4 * vertex + 2) + axis);
        }
      }
      if (outUvs != null && uv >= 0) {
        uvTransform.transformPosition(uvs.get(2 * uv), uvs.get(2 * uv + 1), point);
        outUvs[2 * vertex] = (float) point.x;
        outUvs[2 * vertex + 1] = (float) (1 - point.y);
      }
      if (outColours != null) {
        outColours[vertex] =
            hasColour(position)
                ? Raster.opaque(code(position, 0), code(position, 1), code(position, 2))
                : -1;
      }
    }
    return Meshes.cleaned(
        new Mesh(outPositions, outNormals, outUvs, outColours, batch.indices.toArray(), material));
  }

  /** Scanners write colours either from 0 to 1 or from 0 to 255. */
  private int code(int position, int channel) {
    float value = colours.get(3 * position + channel) * (brightest > 2 ? 1 : 255);
    return Math.max(0, Math.min(255, Math.round(value)));
  }
}
