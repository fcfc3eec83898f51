package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.display.Panel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Unwraps one panel's pinhole counts and averages its observations into patches. */
final class Patches {
  private static final int MIN_PATCHES = 6;
  private static final int MIN_A_SIDE = 5;
  private static final double MIN_FILL = 0.3;
  private static final int UNWRAP_PASSES = 3;
  private static final double MAX_OFF_PLANE_TURNS = 0.3;

  private Patches() {}

  /**
   * Empty if too little of the panel is seen. Changes the counts of {@code observations} in place.
   */
  static List<Observation> of(
      List<Observation> observations, Panel.Area area, Patterns patterns, int widthBins) {
    if (observations.size() < MIN_PATCHES * MIN_PATCHES) {
      return List.of();
    }
    for (int axis = 0; axis < 2; axis++) {
      unwrap(observations, axis, patterns.moire(axis).periodPx(), widthBins);
    }
    double sidePx =
        Math.min(
            patterns.fine(0).periodPx(),
            Math.min(area.width(), area.height()) / (double) MIN_A_SIDE);
    Collection<List<Observation>> squares =
        observations.stream()
            .collect(
                Collectors.groupingBy(
                    s ->
                        (long) ((s.canvasPx()[1] - area.top()) / sidePx) << 32
                            | (long) ((s.canvasPx()[0] - area.left()) / sidePx),
                    TreeMap::new,
                    Collectors.toList()))
            .values();
    double min = MIN_FILL * Numbers.percentile(squares.stream().mapToDouble(List::size), 75);
    List<Observation> patches =
        squares.stream().filter(square -> square.size() >= min).map(Patches::mean).toList();
    return patches.size() < MIN_PATCHES ? List.of() : patches;
  }

  /**
   * Phase unwrapping. The pinhole count is nearly planar over the canvas, so neighbouring bins give
   * a first slope, and a fit to all bins refines it.
   */
  private static void unwrap(
      List<Observation> observations, int axis, double periodPx, int widthBins) {
    Regression slopes = new Regression(2);
    Map<Integer, Observation> byBin =
        observations.stream().collect(Collectors.toMap(Observation::bin, s -> s));
    for (Observation observation : observations) {
      for (int neighbour : new int[] {observation.bin() + 1, observation.bin() + widthBins}) {
        Observation other = byBin.get(neighbour);
        if (other != null) {
          double[] step = {
            other.canvasPx()[0] - observation.canvasPx()[0],
            other.canvasPx()[1] - observation.canvasPx()[1]
          };
          slopes.add(
              Numbers.wrap(other.holes()[axis] - observation.holes()[axis] - step[axis] / periodPx),
              step);
        }
      }
    }
    double[] slope = slopes.solve();
    slope[axis] += 1 / periodPx;
    double offset =
        Numbers.meanTurns(
            observations.stream()
                .mapToDouble(
                    s ->
                        s.holes()[axis] - slope[0] * s.canvasPx()[0] - slope[1] * s.canvasPx()[1]));
    double[] plane = {slope[0], slope[1], offset};
    for (int pass = 0; pass < UNWRAP_PASSES; pass++) {
      Regression regression = new Regression(3);
      for (Observation observation : observations) {
        double[] at = observation.canvasPx();
        double expected = plane[0] * at[0] + plane[1] * at[1] + plane[2];
        double off = Numbers.wrap(observation.holes()[axis] - expected);
        observation.holes()[axis] = expected + off;
        if (Math.abs(off) < MAX_OFF_PLANE_TURNS) {
          regression.add(expected + off, at[0], at[1], 1);
        }
      }
      plane = regression.solve();
    }
  }

  private static Observation mean(List<Observation> square) {
    Observation middle = square.get(square.size() / 2);
    return new Observation(
        middle.bin(),
        middle.panel(),
        mean(square, Observation::image),
        mean(square, Observation::canvasPx),
        mean(square, Observation::holes));
  }

  private static double[] mean(List<Observation> square, Function<Observation, double[]> part) {
    double[] mean = new double[2];
    for (Observation observation : square) {
      mean[0] += part.apply(observation)[0] / square.size();
      mean[1] += part.apply(observation)[1] / square.size();
    }
    return mean;
  }
}
