package fovlight.internal.calibration.decode;

import boofcv.alg.interpolate.InterpolatePixelS;
import boofcv.factory.interpolate.FactoryInterpolation;
import boofcv.struct.border.BorderType;
import boofcv.struct.image.GrayF32;
import java.util.Arrays;

/** Evens out flicker and a trembling camera, by making every opposite pair add up alike. */
final class Stabilizer {
  private static final int SHIFT_PASSES = 6;
  private static final double MAX_STEP_BINS = 1;

  private Stabilizer() {}

  /** For each pattern, the factor that brings its photo to the others' exposure. */
  static double[] gains(PhotoStack stack) {
    double[] gains = new double[stack.light.length];
    Arrays.fill(gains, 1);
    for (int pair : stack.wholePairs()) {
      Regression regression = new Regression(2);
      for (int bin = 0; bin < stack.mean.length; bin++) {
        regression.add(
            -stack.excess(pair, bin), stack.light[pair][bin], stack.light[pair + 2][bin]);
      }
      double[] change = regression.solve();
      gains[pair] += change[0];
      gains[pair + 2] += change[1];
    }
    return gains;
  }

  static PhotoStack scaled(PhotoStack stack, double[] gains) {
    float[][] light = new float[gains.length][];
    for (int pattern = 0; pattern < gains.length; pattern++) {
      light[pattern] = stack.light[pattern].clone();
      for (int bin = 0; bin < light[pattern].length; bin++) {
        light[pattern][bin] *= (float) gains[pattern];
      }
    }
    return new PhotoStack(stack.patterns, light);
  }

  /**
   * Registers the photos by iterated gradient-based least squares. Edges such as the display's
   * outline and seams show which photo of a pair has moved.
   */
  static PhotoStack aligned(PhotoStack original, int width) {
    double[][] shifts = new double[original.light.length][2];
    PhotoStack stack = original;
    for (int pass = 0; pass < SHIFT_PASSES; pass++) {
      float[][] light = original.light.clone();
      for (int pair : stack.wholePairs()) {
        double[] step = step(stack, pair, width);
        for (int i = 0; i < 4; i++) {
          shifts[pair + i / 2 * 2][i % 2] +=
              Math.max(-MAX_STEP_BINS, Math.min(MAX_STEP_BINS, step[i]));
        }
        for (int pattern : new int[] {pair, pair + 2}) {
          light[pattern] = shifted(original.light[pattern], width, shifts[pattern]);
        }
      }
      stack = new PhotoStack(original.patterns, light);
    }
    return stack;
  }

  private static double[] step(PhotoStack stack, int pair, int width) {
    Regression regression = new Regression(6);
    float[] a = stack.light[pair];
    float[] b = stack.light[pair + 2];
    for (int bin = width; bin < a.length - width; bin++) {
      if (bin % width > 0 && bin % width < width - 1) {
        regression.add(
            -stack.excess(pair, bin),
            (a[bin + 1] - a[bin - 1]) / 2,
            (a[bin + width] - a[bin - width]) / 2,
            (b[bin + 1] - b[bin - 1]) / 2,
            (b[bin + width] - b[bin - width]) / 2,
            a[bin],
            b[bin]);
      }
    }
    return regression.solve();
  }

  private static float[] shifted(float[] bins, int width, double[] shift) {
    GrayF32 image = new GrayF32(width, bins.length / width);
    image.setData(bins);
    InterpolatePixelS<GrayF32> source =
        FactoryInterpolation.bilinearPixelS(image, BorderType.EXTENDED);
    float[] shifted = new float[bins.length];
    for (int bin = 0; bin < bins.length; bin++) {
      int row = bin / width;
      shifted[bin] = source.get((float) (bin % width + shift[0]), (float) (row + shift[1]));
    }
    return shifted;
  }
}
