package fovlight.internal.calibration.patterns;

import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.util.Arrays;

/**
 * A sine wave in linear light, shown in four steps a quarter period apart. Blur leaves its phase
 * alone, and four steps cancel the second harmonic that a wrong gamma adds.
 *
 * @param axis 0 if it varies along the canvas's x, 1 along its y
 * @param first the index of its first step among the patterns
 */
public record Fringe(int axis, double periodPx, int first) {
  public static final int STEPS = 4;

  /** The wave stays clear of black and white, where panels and cameras are least linear. */
  public static final double MEAN = 0.45;

  public static final double AMPLITUDE = 0.4;

  /** The light of a step at a canvas coordinate; a pixel's centre is at its index + 0.5. */
  public double light(int step, double canvasPx) {
    return MEAN + AMPLITUDE * Math.cos(2 * Math.PI * (canvasPx / periodPx - step / (double) STEPS));
  }

  /** One of the four pictures. */
  record Step(String name, Fringe fringe, int step) implements Pattern {
    @Override
    public int code(int column, int row) {
      double light = fringe.light(step, (fringe.axis == 0 ? column : row) + 0.5);
      return (int) Math.round(255 * Srgb.fromLinear(light));
    }

    @Override
    public Raster draw(int widthPx, int heightPx) {
      Raster raster = Raster.blank(widthPx, heightPx);
      int[] pixels = raster.pixels().array();
      for (int row = 0; row < heightPx; row++) {
        int start = row * widthPx;
        if (fringe.axis == 1) {
          Arrays.fill(pixels, start, start + widthPx, pixel(0, row));
        } else if (row == 0) {
          for (int column = 0; column < widthPx; column++) {
            pixels[column] = pixel(column, 0);
          }
        } else {
          System.arraycopy(pixels, 0, pixels, start, widthPx);
        }
      }
      return raster;
    }

    private int pixel(int column, int row) {
      int code = code(column, row);
      return Raster.opaque(code, code, code);
    }
  }
}
