package fovlight.internal.scene;

import java.util.Arrays;

/** A growing array of floats. */
final class FloatList {
  private float[] values = new float[16];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = (float) value;
  }

  void add(double x, double y, double z) {
    add(x);
    add(y);
    add(z);
  }

  float get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  float[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
