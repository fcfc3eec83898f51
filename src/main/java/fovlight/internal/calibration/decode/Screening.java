package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.photos.Photo;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds overexposed, blurred and displaced photos by comparing each with the others of its
 * position.
 */
final class Screening {
  /** Clipping hardly moves a phase, but it spoils measures of tone. */
  static final double CLIPPED_FOR_TONE = 0.05;

  private static final double CLIPPED = 0.25;
  private static final double ALL_CLIPPED = 0.5;
  private static final double BLURRED_DETAIL = 0.4;
  private static final double VISIBLE_DETAIL = 2e-4;
  private static final double VISIBLE_PINHOLES = 5e-3;
  private static final double MIN_MISFIT = 0.05;
  private static final double MAX_GAMMA_MISFIT = 0.3;
  private static final double MISFIT_OVER_USUAL = 4;

  private Screening() {}

  static double usualClipping(PhotoAssignment assignment) {
    return Numbers.median(assignment.photos().stream().mapToDouble(Photo::clippedShare));
  }

  static void rejectOverexposed(PhotoAssignment assignment) {
    double usual = usualClipping(assignment);
    if (usual > ALL_CLIPPED) {
      throw new UnusablePosition(
          "overexposed: "
              + assignment.photos().stream()
                  .filter(photo -> photo.clippedShare() > CLIPPED)
                  .map(Photo::name)
                  .collect(Collectors.joining(", ")));
    }
    if (usual > CLIPPED_FOR_TONE) {
      assignment.warn("most photos are somewhat overexposed, so they serve for geometry only");
    }
    for (int pattern = 0; pattern < assignment.slots.size(); pattern++) {
      if (assignment.has(pattern)
          && assignment.photo(pattern).clippedShare() > CLIPPED + 2 * usual) {
        assignment.reject(pattern, "overexposed");
      }
    }
  }

  static void rejectBlurred(PhotoAssignment assignment) {
    List<Photo> all = assignment.photos();
    for (Fringe fringe : assignment.patterns.fringes()) {
      int[] steps =
          IntStream.range(fringe.first(), fringe.first() + Fringe.STEPS)
              .filter(assignment::has)
              .toArray();
      List<Photo> fellows = Arrays.stream(steps).mapToObj(assignment::photo).toList();
      for (int pattern : steps) {
        rejectIfBlurred(assignment, pattern, fellows, BLURRED_DETAIL, VISIBLE_DETAIL);
      }
    }
    for (int pattern : new int[] {Patterns.WHITE, Patterns.TONES}) {
      if (assignment.has(pattern)) {
        rejectIfBlurred(assignment, pattern, all, BLURRED_DETAIL / 2, VISIBLE_PINHOLES);
      }
    }
  }

  private static void rejectIfBlurred(
      PhotoAssignment assignment,
      int pattern,
      List<Photo> fellows,
      double share,
      double minDetail) {
    for (int axis : new int[] {0, 1}) {
      double usual = Numbers.median(fellows.stream().mapToDouble(photo -> photo.detail()[axis]));
      if (usual > minDetail && assignment.photo(pattern).detail()[axis] < share * usual) {
        assignment.reject(pattern, "shaken or out of focus");
        return;
      }
    }
  }

  /**
   * For each opposite pair, a high percentile of {@link PhotoStack#excess}, as a share of the
   * display's mean light.
   */
  static double[] misfits(PhotoStack stack) {
    double level =
        Numbers.percentile(
            IntStream.range(0, stack.mean.length).mapToDouble(bin -> stack.mean[bin]), 95);
    int[] lit =
        IntStream.range(0, stack.mean.length).filter(bin -> stack.mean[bin] > level / 20).toArray();
    return Arrays.stream(stack.wholePairs())
        .mapToDouble(
            pair ->
                Numbers.percentile(
                        Arrays.stream(lit).mapToDouble(bin -> Math.abs(stack.excess(pair, bin))),
                        99)
                    / level)
        .toArray();
  }

  /** Rejects the worse photo of each pair that does not add up, and says whether there was one. */
  static boolean rejectDisplaced(PhotoAssignment assignment, PhotoStack stack) {
    int[] pairs = stack.wholePairs();
    double[] misfits = misfits(stack);
    double bar = Math.max(MIN_MISFIT, MISFIT_OVER_USUAL * Numbers.median(Arrays.stream(misfits)));
    boolean found = false;
    for (int i = 0; i < pairs.length; i++) {
      // Where panels differ in gamma, both pairs of a fringe are off alike.
      int partner = Arrays.binarySearch(pairs, otherPair(stack, pairs[i]));
      if (misfits[i]
          > Math.max(bar, Math.min(MAX_GAMMA_MISFIT, partner < 0 ? 1 : 2 * misfits[partner]))) {
        assignment.reject(culprit(stack, pairs[i]), "shaken, moved or of another pattern");
        found = true;
      }
    }
    return found;
  }

  private static int otherPair(PhotoStack stack, int pair) {
    return stack.patterns.fringes().stream().anyMatch(f -> f.first() == pair) ? pair + 1 : pair - 1;
  }

  /**
   * Which photo of a bad pair is at fault. With the fringe's other pair, the good one gives a
   * constant amplitude.
   */
  private static int culprit(PhotoStack stack, int pair) {
    int otherPair = otherPair(stack, pair);
    Regression evenAmplitude = new Regression(1);
    for (int bin = 0; bin < stack.mean.length; bin++) {
      evenAmplitude.add(
          2 * Numbers.square(stack.swing(otherPair, bin)), Numbers.square(stack.mean[bin]));
    }
    double contrastSquared = evenAmplitude.solve()[0];
    double blame = 0;
    for (int bin = 0; bin < stack.mean.length; bin++) {
      double mean = stack.mean[bin];
      double expected = contrastSquared * mean * mean - Numbers.square(stack.swing(otherPair, bin));
      blame +=
          Numbers.square(stack.excess(pair, bin))
              * (Math.abs(Numbers.square(stack.light[pair][bin] - mean) - expected)
                  - Math.abs(Numbers.square(stack.light[pair + 2][bin] - mean) - expected));
    }
    return blame > 0 ? pair : pair + 2;
  }
}
