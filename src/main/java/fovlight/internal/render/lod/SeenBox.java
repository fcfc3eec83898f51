package fovlight.internal.render.lod;

import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.scene.bvh.BvhBox;
import org.joml.Intersectiond;
import org.joml.Vector3d;

/**
 * A bounding box projected onto the display, to find its distance from the gaze. Depths are in eye
 * distances.
 */
public final class SeenBox {
  /** What is nearer to the eye's plane than this is not on the display. */
  private static final double MIN_DEPTH = 1e-9;

  private final WindowRecord window;
  private final Vector3d low = new Vector3d();
  private final Vector3d high = new Vector3d();

  public SeenBox(BvhBox box, WindowRecord window) {
    this.window = window;
    low.set(box.low(0), box.low(1), box.low(2)).sub(window.eye());
    high.set(box.high(0), box.high(1), box.high(2)).sub(window.eye());
  }

  double nearDepth() {
    return window.ahead().dot(corner(deepestCorner() ^ 7));
  }

  public double farDepth() {
    return window.ahead().dot(corner(deepestCorner()));
  }

  /**
   * From the gaze to the box's outline: 0 if the gaze is inside it, infinite if the box is behind
   * the eye.
   */
  double fromGazePx() {
    Vector3d gaze = window.up().cross(window.right(), new Vector3d());
    if (Intersectiond.testRayAab(new Vector3d(), gaze, low, high)) {
      return 0;
    }
    Vector3d[] seen = new Vector3d[8];
    double leastPx = Double.POSITIVE_INFINITY;
    for (int index = 0; index < 8; index++) {
      Vector3d q = corner(index);
      seen[index] = q.set(q.dot(window.right()), q.dot(window.up()), q.dot(window.ahead()));
      for (int bit = 1; bit <= index; bit *= 2) {
        if ((index & bit) != 0) {
          leastPx = Math.min(leastPx, edgeFromGazePx(seen[index], seen[index - bit]));
        }
      }
    }
    return leastPx;
  }

  /**
   * From the gaze to an edge. Its ends are homogeneous: z is depth, and x and y are pixels times
   * depth.
   */
  private static double edgeFromGazePx(Vector3d one, Vector3d other) {
    if (one.z < other.z) {
      return edgeFromGazePx(other, one);
    }
    if (one.z <= MIN_DEPTH) {
      return Double.POSITIVE_INFINITY;
    }
    double ahead = other.z < MIN_DEPTH ? (one.z - MIN_DEPTH) / (one.z - other.z) : 1;
    double endDepth = Math.max(MIN_DEPTH, other.z);
    double x = one.x / one.z;
    double y = one.y / one.z;
    double dx = (one.x + ahead * (other.x - one.x)) / endDepth - x;
    double dy = (one.y + ahead * (other.y - one.y)) / endDepth - y;
    double along = -(x * dx + y * dy) / (dx * dx + dy * dy + Double.MIN_NORMAL);
    along = Math.max(0, Math.min(1, along));
    x += along * dx;
    y += along * dy;
    return Math.sqrt(x * x + y * y);
  }

  private int deepestCorner() {
    int index = 0;
    for (int axis = 0; axis < 3; axis++) {
      index |= window.ahead().get(axis) > 0 ? 1 << axis : 0;
    }
    return index;
  }

  private Vector3d corner(int index) {
    return new Vector3d(
        (index & 1) == 0 ? low.x : high.x,
        (index & 2) == 0 ? low.y : high.y,
        (index & 4) == 0 ? low.z : high.z);
  }
}
