package fovlight.internal.calibration.rig;

import java.util.function.DoubleUnaryOperator;

/** A blur along one axis, tabulated as weights on whole pixels for each fraction of a pixel. */
final class BlurKernel {
  private static final int FRACTIONS = 256;
  private static final int PUPIL_STRIPS = 32;

  final int taps;
  private final float[][] weights;

  private BlurKernel(double reachPx, DoubleUnaryOperator weightAtOffset) {
    taps = 2 * (int) Math.ceil(reachPx);
    weights = new float[FRACTIONS][taps];
    for (int fraction = 0; fraction < FRACTIONS; fraction++) {
      float sum = 0;
      for (int tap = 0; tap < taps; tap++) {
        weights[fraction][tap] =
            (float)
                weightAtOffset.applyAsDouble(tap + 1 - taps / 2.0 - (fraction + 0.5) / FRACTIONS);
        sum += weights[fraction][tap];
      }
      for (int tap = 0; tap < taps; tap++) {
        weights[fraction][tap] /= sum;
      }
    }
  }

  static BlurKernel gaussian(double deviationPx) {
    double reach = 3 * deviationPx;
    return new BlurKernel(
        reach,
        offset ->
            Math.max(
                0, Math.exp(-offset * offset / (2 * deviationPx * deviationPx)) - Math.exp(-4.5)));
  }

  /**
   * The weight of each pixel that a round pupil sees through a square pinhole. Both sizes are
   * projected onto the panel.
   */
  static BlurKernel pinhole(double aperturePx, double pupilPx) {
    return new BlurKernel(
        (aperturePx + pupilPx + 1) / 2,
        offset -> {
          double sum = 0;
          for (int strip = 0; strip < PUPIL_STRIPS; strip++) {
            double across = (2.0 * strip + 1) / PUPIL_STRIPS - 1;
            double centre = across * pupilPx / 2;
            double overlap =
                Math.min(offset + 0.5, centre + aperturePx / 2)
                    - Math.max(offset - 0.5, centre - aperturePx / 2);
            sum += Math.max(0, overlap) * Math.sqrt(1 - across * across);
          }
          return sum;
        });
  }

  /** The pixel of the first weight, for a blur about a position; pixel i spans i to i + 1. */
  int first(double positionPx) {
    return (int) Math.floor(positionPx - 0.5) + 1 - taps / 2;
  }

  float[] weights(double positionPx) {
    return weights[Math.floorMod((long) Math.floor((positionPx - 0.5) * FRACTIONS), FRACTIONS)];
  }
}
