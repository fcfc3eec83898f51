package fovlight.internal.render.flat;

/** What a thin-lens eye sees sharply when it focuses at one distance (Liu et al. 2021). */
record DepthOfField(double focusMm, double pupilMm) {

  private static final double FOCAL_LENGTH_MM = 22.3;

  /** The widest blur circle on the retina that still looks like a point. */
  private static final double SHARP_CIRCLE_MM = 0.0065;

  /** The angle that this circle subtends. */
  static final double SHARP_RADIANS = SHARP_CIRCLE_MM / FOCAL_LENGTH_MM;

  DepthOfField {
    // No lens can focus within its focal length.
    focusMm = Math.max(focusMm, 2 * FOCAL_LENGTH_MM);
  }

  double nearMm() {
    return focusMm / (1 + slack());
  }

  /** The far limit of the depth of field, which may be infinite. */
  double farMm() {
    return focusMm / Math.max(0, 1 - slack());
  }

  /** The blur circle's width at the eye, for each unit of |1 / focus - 1 / distance|. */
  double blurRadianMm() {
    return pupilMm * focusMm / (focusMm - FOCAL_LENGTH_MM);
  }

  private double slack() {
    return SHARP_RADIANS * (focusMm - FOCAL_LENGTH_MM) / pupilMm;
  }
}
