package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import fovlight.internal.calibration.patterns.Patterns;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The binned photos of all patterns from one position. Two phase steps half a period apart are an
 * "opposite pair". They add up to twice the mean light, which checks both photos and lets one
 * replace the other if it is lost.
 */
final class PhotoStack {
  static final float[] LOST = new float[0];

  final Patterns patterns;

  /** By pattern and bin; {@link #LOST} where there is no usable photo. */
  final float[][] light;

  /** The fringes' mean light in each bin: the median over the opposite pairs. */
  final float[] mean;

  PhotoStack(Patterns patterns, float[][] light) {
    this.patterns = patterns;
    this.light = light;
    mean = new float[Arrays.stream(light).mapToInt(bins -> bins.length).max().orElseThrow()];
    int[] pairs = wholePairs();
    float[] sums = new float[pairs.length];
    for (int bin = 0; pairs.length > 0 && bin < mean.length; bin++) {
      for (int i = 0; i < pairs.length; i++) {
        sums[i] = light[pairs[i]][bin] + light[pairs[i] + 2][bin];
      }
      Arrays.sort(sums);
      mean[bin] = (sums[sums.length / 2] + sums[(sums.length - 1) / 2]) / 4 + Float.MIN_NORMAL;
    }
  }

  boolean has(int pattern) {
    return light[pattern].length > 0;
  }

  /** The first pattern of each opposite pair that has both its photos; the other is two later. */
  int[] wholePairs() {
    return patterns.fringes().stream()
        .flatMapToInt(fringe -> Arrays.stream(new int[] {fringe.first(), fringe.first() + 1}))
        .filter(first -> has(first) && has(first + 2))
        .toArray();
  }

  /** How far an opposite pair's sum lies from twice the mean. */
  double excess(int pair, int bin) {
    return light[pair][bin] + light[pair + 2][bin] - 2.0 * mean[bin];
  }

  /** The wave's cosine part for a fringe's first pair, and its sine part for the second. */
  double swing(int pair, int bin) {
    if (has(pair)) {
      return has(pair + 2)
          ? (light[pair][bin] - light[pair + 2][bin]) / 2.0
          : light[pair][bin] - mean[bin];
    }
    return has(pair + 2) ? mean[bin] - light[pair + 2][bin] : 0;
  }

  double turns(Fringe fringe, int bin) {
    return FastMath.atan2(swing(fringe.first() + 1, bin), swing(fringe.first(), bin)) / Math.PI / 2;
  }

  double amplitude(Fringe fringe, int bin) {
    return Math.sqrt(
        Numbers.square(swing(fringe.first(), bin))
            + Numbers.square(swing(fringe.first() + 1, bin)));
  }

  /**
   * The canvas coordinate from the coarse fringe alone. Its period exceeds the canvas, so the phase
   * wraps in the middle of the unused part.
   */
  double coarsePx(int axis, int bin) {
    Fringe coarse = patterns.coarse(axis);
    double middleTurns = 0.5 / Patterns.COARSE_CANVASES;
    return (middleTurns + Numbers.wrap(turns(coarse, bin) - middleTurns)) * coarse.periodPx();
  }

  /** What the fine wave adds to a coarse coordinate, in its own turns. */
  double fineCorrection(int axis, int bin, double coarsePx) {
    Fringe fine = patterns.fine(axis);
    return Numbers.wrap(turns(fine, bin) - coarsePx / fine.periodPx());
  }

  PhotoStack raisedTo(double exponent) {
    float[][] raised = new float[light.length][];
    for (int pattern = 0; pattern < light.length; pattern++) {
      raised[pattern] = new float[light[pattern].length];
      for (int bin = 0; bin < raised[pattern].length; bin++) {
        raised[pattern][bin] = (float) Math.pow(light[pattern][bin], exponent);
      }
    }
    return new PhotoStack(patterns, raised);
  }
}
