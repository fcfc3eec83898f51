package fovlight.internal.scene.mesh;

import java.util.Arrays;
import org.joml.Vector3d;

/** Triangulates a roughly flat polygon: as a fan if it is convex, and by ear clipping if not. */
public final class Polygon {
  public static final int MAX_CONCAVE = 10_000;

  private final Vector3d origin = new Vector3d();
  private final Vector3d normal = new Vector3d();
  private double[] points = new double[12];
  private int count;
  private int axisU;
  private int axisV;

  public void clear() {
    count = 0;
  }

  public void add(double x, double y, double z) {
    if (count == 0) {
      origin.set(x, y, z);
    } else if (3 * count == points.length) {
      points = Arrays.copyOf(points, 2 * points.length);
    }
    points[3 * count] = x - origin.x;
    points[3 * count + 1] = y - origin.y;
    points[3 * count + 2] = z - origin.z;
    count++;
  }

  /** Adds triples of the corners' {@code numbers} to {@code out}; false if past the limit. */
  public boolean triangulate(IntList numbers, IntList out) {
    if (count > 3 && isConcave()) {
      if (count <= MAX_CONCAVE) {
        clipEars(numbers, out);
      }
      return count <= MAX_CONCAVE;
    }
    for (int i = 2; i < count; i++) {
      out.add(numbers.get(0), numbers.get(i - 1), numbers.get(i));
    }
    return true;
  }

  /** Also chooses the two axes in which the polygon is largest and runs anticlockwise. */
  private boolean isConcave() {
    normal.zero();
    for (int at = 3; at + 3 < 3 * count; at += 3) {
      normal.add(
          points[at + 1] * points[at + 5] - points[at + 2] * points[at + 4],
          points[at + 2] * points[at + 3] - points[at] * points[at + 5],
          points[at] * points[at + 4] - points[at + 1] * points[at + 3]);
    }
    int axis = normal.maxComponent();
    axisU = (axis + (normal.get(axis) > 0 ? 1 : 2)) % 3;
    axisV = 3 - axis - axisU;
    for (int i = 0; i < count; i++) {
      // A repeated corner has a cross product of zero, which may hide a concave one.
      if (turn(i, (i + 1) % count, (i + 2) % count) < 0 || coincide(i, (i + 1) % count)) {
        return true;
      }
    }
    return false;
  }

  private void clipEars(IntList numbers, IntList out) {
    int[] next = new int[count];
    Arrays.setAll(next, i -> (i + 1) % count);
    int a = 0;
    int misses = 0;
    for (int left = count; left >= 3; ) {
      int b = next[a];
      // An outline that crosses itself may have no ear; the rest of it then becomes a fan.
      boolean stuck = misses > left;
      if (stuck || isEar(a, b, next)) {
        out.add(numbers.get(a), numbers.get(b), numbers.get(next[b]));
        next[a] = next[b];
        left--;
        misses = stuck ? misses : 0;
      } else {
        a = b;
        misses++;
      }
    }
  }

  private boolean isEar(int a, int b, int[] next) {
    int c = next[b];
    if (!(turn(a, b, c) > 0)) {
      return turn(a, b, c) == 0;
    }
    for (int p = next[c]; p != a; p = next[p]) {
      boolean inside = turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      if (inside && !coincide(p, a) && !coincide(p, b) && !coincide(p, c)) {
        return false;
      }
    }
    return true;
  }

  private boolean coincide(int a, int b) {
    return u(a) == u(b) && v(a) == v(b);
  }

  private double turn(int a, int b, int c) {
    return (u(b) - u(a)) * (v(c) - v(a)) - (v(b) - v(a)) * (u(c) - u(a));
  }

  private double u(int corner) {
    return points[3 * corner + axisU];
  }

  private double v(int corner) {
    return points[3 * corner + axisV];
  }
}
