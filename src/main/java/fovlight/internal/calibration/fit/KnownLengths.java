package fovlight.internal.calibration.fit;

import java.util.OptionalDouble;

/**
 * What the user has measured, if anything.
 *
 * @param gapMm from the barrier to the pixels, the mean of the panels
 * @param cameraDistanceMm from the barrier's plane to the lens's entrance pupil, at the first
 *     position
 */
public record KnownLengths(OptionalDouble gapMm, OptionalDouble cameraDistanceMm) {
  public static final KnownLengths NONE =
      new KnownLengths(OptionalDouble.empty(), OptionalDouble.empty());

  static final double GAP_DEVIATION_MM = 0.02;
  static final double DISTANCE_DEVIATION_MM = 1;

  boolean any() {
    return gapMm.isPresent() || cameraDistanceMm.isPresent();
  }
}
