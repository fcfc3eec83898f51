package fovlight.internal.scene.model.legacy;

import static fovlight.internal.io.ByteBuffers.take;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.IntList;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.model.legacy.JtPacket.Guess;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a mesh of a JT 8 set of triangle strips. */
final class JtShape {
  /** Versions, and a first statement of the bindings and quantisation. */
  private static final int PREAMBLE_BYTES = 14;

  private static final int PER_VERTEX = 1;
  private static final int RANGE_BYTES = 9;

  /** A normal is coded within one of a sphere's 48 like parts, which is this many radians high. */
  private static final double PART_RADIANS = Math.atan(Math.sqrt(0.5));

  /** For each sixth of an octant, where x, y and z come from. */
  private static final int[][] SEXTANT_AXES = {
    {0, 1, 2}, {2, 1, 0}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {0, 2, 1}
  };

  private final JtFile file;
  private final ByteBuffer in;
  private final int normalBinding;
  private final boolean hasUvs;
  private final boolean hasColours;

  private JtShape(JtFile file, ByteBuffer in) {
    this.file = file;
    this.in = in;
    take(in, PREAMBLE_BYTES);
    normalBinding = in.get();
    hasUvs = in.get() != 0;
    hasColours = in.get() != 0;
  }

  static Mesh read(JtFile file, ByteBuffer in) {
    JtShape shape = new JtShape(file, in);
    boolean isExact = take(in, 4).get() == 0;
    int[] starts = JtPacket.read(in, Guess.LAST_STEP);
    return Meshes.cleaned(isExact ? shape.exact(starts) : shape.quantised(starts));
  }

  private Mesh exact(int[] starts) {
    take(in, Integer.BYTES);
    int packedBytes = in.getInt();
    ByteBuffer stored = take(in, Math.abs((long) packedBytes));
    FloatBuffer floats = (packedBytes > 0 ? file.inflate(stored) : stored).asFloatBuffer();
    int stride = (hasUvs ? 2 : 0) + (hasColours ? 3 : 0) + (normalBinding != 0 ? 3 : 0) + 3;
    return strips(
        starts,
        IntStream.range(0, floats.limit() / stride).toArray(),
        triples(floats, stride - 3, stride),
        normalBinding == PER_VERTEX ? triples(floats, stride - 6, stride) : null);
  }

  private static float[] triples(FloatBuffer floats, int first, int stride) {
    float[] triples = new float[floats.limit() / stride * 3];
    for (int at = 0; at < triples.length; at += 3) {
      floats.get(first + at / 3 * stride, triples, at, 3);
    }
    return triples;
  }

  private Mesh quantised(int[] starts) {
    JtDamage.unless(
        !hasUvs && !hasColours, "quantised UVs and vertex colours are not read" + JtFile.ADVICE);
    ByteBuffer ranges = take(in, 3 * RANGE_BYTES);
    int[][] codes = columns(3);
    float[] positions = new float[3 * codes[0].length];
    for (int axis = 0; axis < 3; axis++) {
      double least = ranges.getFloat();
      double span = ranges.getFloat() - least;
      double step = span / Math.max(1, Math.scalb(1.0, ranges.get()) - 1);
      for (int i = 0; i < codes[axis].length; i++) {
        positions[3 * i + axis] = (float) (least + step * Integer.toUnsignedLong(codes[axis][i]));
      }
    }
    float[] normals = normalBinding != 0 ? normals() : null;
    int[] vertices = JtPacket.read(in, Guess.STRIP_INDEX);
    boolean fits = normals != null && normals.length == positions.length;
    return strips(
        starts, vertices, positions, fits && normalBinding == PER_VERTEX ? normals : null);
  }

  private int[][] columns(int count) {
    int rows = in.getInt();
    int[][] columns = new int[count][];
    for (int i = 0; i < count; i++) {
      columns[i] = JtPacket.read(in, Guess.LAST);
      JtDamage.unless(columns[i].length == rows, "a shape's lists differ in length");
    }
    return columns;
  }

  /** Deering's code: a sextant, an octant and two angles. */
  private float[] normals() {
    double steps = Math.scalb(1.0, in.get());
    int[][] codes = columns(4);
    float[] normals = new float[3 * codes[0].length];
    for (int i = 0; i < codes[0].length; i++) {
      int sextant = codes[0][i];
      JtDamage.unless(sextant >= 0 && sextant < SEXTANT_AXES.length, "a normal's code is wrong");
      double around = Math.asin(Math.tan(PART_RADIANS * (1 - (codes[2][i] + sextant % 2) / steps)));
      double up = PART_RADIANS * codes[3][i] / steps;
      double[] inPart = {
        Math.cos(around) * Math.cos(up), Math.sin(up), Math.sin(around) * Math.cos(up)
      };
      for (int axis = 0; axis < 3; axis++) {
        double size = inPart[SEXTANT_AXES[sextant][axis]];
        normals[3 * i + axis] = (float) ((codes[1][i] & 4 >> axis) != 0 ? size : -size);
      }
    }
    return normals;
  }

  private static Mesh strips(
      int[] starts, int[] vertices, float[] positions, float @Nullable [] normals) {
    IntList indices = new IntList();
    for (int strip = 0; strip + 1 < starts.length; strip++) {
      int first = starts[strip];
      int end = starts[strip + 1];
      JtDamage.unless(first >= 0 && first <= end && end <= vertices.length, "a strip is wrong");
      for (int at = first; at + 2 < end; at++) {
        int odd = (at - first) % 2;
        int a = vertices[at + odd];
        int b = vertices[at + 1 - odd];
        int c = vertices[at + 2];
        JtDamage.unless(
            (a | b | c) >= 0 && Math.max(a, Math.max(b, c)) < positions.length / 3,
            "a strip names a vertex that is not there");
        if (a != b && b != c && a != c) {
          indices.add(a, b, c);
        }
      }
    }
    for (int at = 0; normals != null && at < normals.length; at++) {
      normals[at] = Float.isFinite(normals[at]) ? normals[at] : 0;
    }
    return new Mesh(positions, normals, null, null, indices.toArray(), 0);
  }
}
