package fovlight.internal.scene.bvh;

/** An axis-aligned box that grows; it starts empty. */
public final class BvhBox {
  private float lowX = Float.POSITIVE_INFINITY;
  private float lowY = Float.POSITIVE_INFINITY;
  private float lowZ = Float.POSITIVE_INFINITY;
  private float highX = Float.NEGATIVE_INFINITY;
  private float highY = Float.NEGATIVE_INFINITY;
  private float highZ = Float.NEGATIVE_INFINITY;

  public void grow(float x, float y, float z) {
    grow(x, y, z, x, y, z);
  }

  void grow(BvhBox other) {
    grow(other.lowX, other.lowY, other.lowZ, other.highX, other.highY, other.highZ);
  }

  /** From six floats: the low corner, then the high one. */
  void grow(float[] boxes, int at) {
    grow(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4], boxes[at + 5]);
  }

  private void grow(float x0, float y0, float z0, float x1, float y1, float z1) {
    // Plain comparisons, as Math.min pays for its care with NaN and negative zero.
    lowX = x0 < lowX ? x0 : lowX;
    lowY = y0 < lowY ? y0 : lowY;
    lowZ = z0 < lowZ ? z0 : lowZ;
    highX = x1 > highX ? x1 : highX;
    highY = y1 > highY ? y1 : highY;
    highZ = z1 > highZ ? z1 : highZ;
  }

  void clear() {
    lowX = lowY = lowZ = Float.POSITIVE_INFINITY;
    highX = highY = highZ = Float.NEGATIVE_INFINITY;
  }

  public float low(int axis) {
    return axis == 0 ? lowX : axis == 1 ? lowY : lowZ;
  }

  public float high(int axis) {
    return axis == 0 ? highX : axis == 1 ? highY : highZ;
  }

  float halfArea() {
    float x = highX - lowX;
    float y = highY - lowY;
    float z = highZ - lowZ;
    return x * y + y * z + z * x;
  }

  /** What covers the rounding by which a triangle test can stray from the true surface. */
  public float padding() {
    float largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      largest = Math.max(largest, Math.max(-low(axis), high(axis)));
    }
    return largest * 0x1p-20f + Float.MIN_NORMAL;
  }
}
