package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.photos.Photo;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sample of a few hundred bins, on which an assignment of photos to patterns is quick to score.
 */
final class Probes {
  /** A probe is a bin, then one to its right, then one below it. */
  private static final int BINS_A_PROBE = 3;

  private static final int COUNT = 240;
  private static final int MARGIN_BINS = 4;
  private static final double LIT_SHARE = 0.3;

  private final Patterns patterns;
  private final int[] bins;

  Probes(Patterns patterns, Collection<Photo> photos) {
    this.patterns = patterns;
    int width = photos.iterator().next().light().width;
    double[] range = new double[width * photos.iterator().next().light().height];
    float[] values = new float[photos.size()];
    for (int bin = 0; bin < range.length; bin++) {
      int count = 0;
      for (Photo photo : photos) {
        values[count++] = photo.light().data[bin];
      }
      Arrays.sort(values);
      range[bin] = values[count * 5 / 6] - values[count / 6];
    }
    double min = LIT_SHARE * Numbers.percentile(Arrays.stream(range), 97) + 1e-5;
    int margin = MARGIN_BINS;
    int[] lit =
        IntStream.range(margin * width, range.length - margin * width)
            .filter(bin -> bin % width >= margin && bin % width < width - margin)
            .filter(
                bin ->
                    IntStream.of(-margin, margin, -margin * width, margin * width)
                        .allMatch(step -> range[bin + step] > min))
            .toArray();
    if (lit.length < COUNT) {
      throw new UnusablePosition(
          "its photos show no changing patterns, or the display is too small in them");
    }
    bins =
        IntStream.range(0, COUNT)
            .map(i -> lit[(int) ((long) i * lit.length / COUNT)])
            .flatMap(bin -> IntStream.of(bin, bin + 1, bin + width))
            .toArray();
  }

  PhotoStack stack(List<Optional<Photo>> slots) {
    return new PhotoStack(
        patterns,
        slots.stream()
            .map(s -> s.map(p -> sample(p.light().data)).orElse(PhotoStack.LOST))
            .toArray(float[][]::new));
  }

  PhotoStack of(PhotoStack whole) {
    return new PhotoStack(
        patterns, Arrays.stream(whole.light).map(this::sample).toArray(float[][]::new));
  }

  private float[] sample(float[] light) {
    if (light.length == 0) {
      return light;
    }
    float[] values = new float[bins.length];
    for (int i = 0; i < bins.length; i++) {
      values[i] = light[bins[i]];
    }
    return values;
  }

  /**
   * The cost of an assignment: near 0 if it is right. Each failed consistency check adds at most 1.
   */
  static double disorder(PhotoStack stack) {
    double sum = 0;
    int[] pairs = stack.wholePairs();
    for (int bin = 0; bin < stack.mean.length; bin += BINS_A_PROBE) {
      for (int pair : pairs) {
        sum += Math.min(1, Numbers.square(stack.excess(pair, bin) / stack.mean[bin]) * 2);
      }
      sum += phaseDisorder(stack, bin);
    }
    double white = stack.has(Patterns.WHITE) ? level(stack, Patterns.WHITE) : 2;
    double black = stack.has(Patterns.BLACK) ? level(stack, Patterns.BLACK) : 0;
    return sum / COUNT
        + unevenness(stack, Patterns.WHITE)
        + unevenness(stack, Patterns.BLACK)
        + (stack.has(Patterns.TONES) && unevenness(stack, Patterns.TONES) < 0.2 ? 1 : 0)
        + (white < 0.8 ? 1 : 0)
        + (black > 1 ? 1 : 0);
  }

  /**
   * The coarse and fine fringes must give one position, and the moire's phase must fall where the
   * fine fringe's rises.
   */
  private static double phaseDisorder(PhotoStack stack, int bin) {
    double sum = 0;
    for (int axis = 0; axis < 2; axis++) {
      sum +=
          Math.min(
              1, 16 * Numbers.square(stack.fineCorrection(axis, bin, stack.coarsePx(axis, bin))));
      double together = 0;
      for (int other = bin + 1; other < bin + BINS_A_PROBE; other++) {
        var fine = stack.patterns.fine(axis);
        var moire = stack.patterns.moire(axis);
        together +=
            Numbers.wrap(stack.turns(fine, other) - stack.turns(fine, bin))
                * Numbers.wrap(stack.turns(moire, other) - stack.turns(moire, bin));
      }
      sum += together > 0 ? 1 : 0;
    }
    return sum;
  }

  private static double level(PhotoStack stack, int pattern) {
    return IntStream.range(0, stack.mean.length)
        .mapToDouble(bin -> stack.light[pattern][bin] / stack.mean[bin])
        .average()
        .orElseThrow();
  }

  private static double unevenness(PhotoStack stack, int pattern) {
    if (!stack.has(pattern)) {
      return 0;
    }
    double level = level(stack, pattern);
    return IntStream.range(0, stack.mean.length)
        .mapToDouble(bin -> Math.abs(stack.light[pattern][bin] / stack.mean[bin] - level))
        .map(off -> Math.min(1, 2 * off / Math.max(1, level)))
        .average()
        .orElseThrow();
  }
}
