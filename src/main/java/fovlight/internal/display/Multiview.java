package fovlight.internal.display;

/**
 * Views that differ from left to right only, as a Looking Glass shows them. Every view looks
 * through the same screen at z = 0, from a level line through the eyebox's centre. Views run from
 * 0, the leftmost, to 1, evenly in angle.
 */
public sealed interface Multiview extends Overlay permits Lenticular, Quilt {
  int TEXT_DOTS_HIGH = 200;

  /** The angle between the outermost views. */
  double viewConeDeg();

  /** The width of one view's pixel on the screen. */
  double detailMm(Display display);

  /** The height of one view's pixel on the screen. */
  double detailHeightMm(Display display);

  /** How many views show each point of the screen. */
  double viewsPerDetail(Display display);

  /** The columns of points on the screen that rays pass through. */
  int viewWidthPx(Display display);

  int viewHeightPx(Display display);

  /** The rays through each of those points. */
  int raysPerPixel();

  /** Whether the picture is upside down. */
  default boolean flipsY() {
    return false;
  }

  /** Whether the views run from right to left. */
  default boolean invertsViews() {
    return false;
  }

  /** How far from the screen a point moves by two of a view's pixels from one view to the next. */
  default double sharpDepthMm(Display display) {
    return 2 * detailMm(display) * viewsPerDetail(display) / Math.toRadians(viewConeDeg());
  }

  @Override
  default double sharpDioptres(Display display) {
    double distanceMm = display.eyebox().distanceMm();
    return 1000 * sharpDepthMm(display) / (distanceMm * distanceMm);
  }

  @Override
  default double eyeSpacingMm(Display display, int views) {
    double halfCone = Math.toRadians(viewConeDeg() / 2);
    return 2 * display.eyebox().distanceMm() * Math.tan(halfCone) / Math.max(1, views - 1);
  }

  @Override
  default int legibleDotPx(Display display) {
    return display.heightPx() / TEXT_DOTS_HIGH;
  }

  @Override
  default double gapMm() {
    return 0;
  }

  @Override
  default boolean givesFocusCues() {
    return false;
  }
}
