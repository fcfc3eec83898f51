package fovlight.internal.render.request;

/**
 * The disc around the gaze that keeps full quality (Swafford et al. 2016, equation 2).
 *
 * @param angleDeg its full width at the eye
 * @param marginPx added to the radius for the tracker's error
 * @param borderPx the ring outside it over which quality falls to the periphery's
 */
public record FovealWindow(double angleDeg, double marginPx, double borderPx) {
  public static final FovealWindow DEFAULT = new FovealWindow(9, 0, 100);

  private static final double MAX_HALF_ANGLE_DEG = 89;

  /** Without the border. {@code widerDeg} is added to the half angle. */
  public double innerRadiusPx(double pixelsPerMm, double distanceMm, double widerDeg) {
    double halfDeg = Math.min(MAX_HALF_ANGLE_DEG, angleDeg / 2 + widerDeg);
    return pixelsPerMm * distanceMm * Math.tan(Math.toRadians(halfDeg)) + marginPx;
  }
}
