package fovlight.internal.scene.mesh;

import java.util.Arrays;

/** A growing array of floats. */
public final class FloatList {
  private float[] values = new float[16];
  private int size;

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = (float) value;
  }

  public void add(double x, double y, double z) {
    add(x);
    add(y);
    add(z);
  }

  public float get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  float[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
