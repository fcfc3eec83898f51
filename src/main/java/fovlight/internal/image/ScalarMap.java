package fovlight.internal.image;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** One number for each pixel of a picture, row 0 on top. */
public record ScalarMap(int widthPx, int heightPx, float[] values) {
  /** Samples a function of a picture's x and y at the centres of squares {@code stepPx} wide. */
  public static ScalarMap sampled(
      int widthPx, int heightPx, int stepPx, DoubleBinaryOperator valueAt) {
    ScalarMap map = even(widthPx, heightPx, stepPx, 0);
    for (int row = 0; row < map.heightPx; row++) {
      double y = Math.min((row + 0.5) * stepPx, heightPx - 0.5);
      for (int column = 0; column < map.widthPx; column++) {
        double x = Math.min((column + 0.5) * stepPx, widthPx - 0.5);
        map.set(column, row, valueAt.applyAsDouble(x, y));
      }
    }
    return map;
  }

  /** The same value for every square {@code stepPx} wide that a picture of this size touches. */
  public static ScalarMap even(int widthPx, int heightPx, int stepPx, double value) {
    int columns = (widthPx - 1) / stepPx + 1;
    int rows = (heightPx - 1) / stepPx + 1;
    float[] values = new float[columns * rows];
    Arrays.fill(values, (float) value);
    return new ScalarMap(columns, rows, values);
  }

  public float get(int column, int row) {
    return values[row * widthPx + column];
  }

  public void set(int column, int row, double value) {
    values[row * widthPx + column] = (float) value;
  }

  /** Scales by nearest neighbour, which makes up no values. */
  public ScalarMap resized(int newWidthPx, int newHeightPx) {
    return sampled(
        newWidthPx,
        newHeightPx,
        1,
        (x, y) -> get((int) (x * widthPx / newWidthPx), (int) (y * heightPx / newHeightPx)));
  }
}
