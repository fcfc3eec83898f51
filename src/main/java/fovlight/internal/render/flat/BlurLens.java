package fovlight.internal.render.flat;

import fovlight.internal.render.request.Blur;

/** Puts a {@link Blur} in the terms of the bokeh kernels. */
final class BlurLens {
  /**
   * The blur's limit rises to {@link Blur#nearPeripheryDeg} between the first two of these
   * eccentricities, and to twice that between the last two.
   */
  private static final double FOVEA_DEG = 5;

  private static final double NEAR_DEG = 10;
  private static final double NEAR_END_DEG = 20;
  private static final double FAR_DEG = 30;

  private BlurLens() {}

  /** {@code focusDepth} is in eye distances. */
  static FlatRecords.LensRecord of(
      Blur blur,
      FlatViewGeometry geometry,
      double distanceMm,
      double focusDepth,
      double marginDeg) {
    double foveaChord = FlatViewGeometry.chordOf(FOVEA_DEG + marginDeg);
    double farChord = FlatViewGeometry.chordOf(NEAR_END_DEG + marginDeg);
    return new FlatRecords.LensRecord(
        1 / focusDepth,
        blur.defocusDegPerDioptre() * geometry.pixelsPerDeg() * 1000 / distanceMm,
        Math.min(FlatLayout.MAX_BLUR_PX, 2 * blur.nearPeripheryDeg() * geometry.pixelsPerDeg()),
        foveaChord,
        1 / (FlatViewGeometry.chordOf(NEAR_DEG) - FlatViewGeometry.chordOf(FOVEA_DEG)),
        farChord,
        1 / (FlatViewGeometry.chordOf(FAR_DEG) - FlatViewGeometry.chordOf(NEAR_END_DEG)),
        false);
  }
}
