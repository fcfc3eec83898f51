package fovlight.internal.display;

/** What follows from the geometry of a Looking Glass or its quilt. */
public record MultiviewFigures(Display display, Multiview multiview) {
  /**
   * The width of one view's pixel on the screen. Slanted lenses share the loss of detail between
   * rows and columns, so under them it is taken as half a lens.
   */
  public double detailMm() {
    return multiview instanceof Quilt quilt
        ? display.extent().widthMm() / quilt.viewWidthPx(display)
        : ((Lenticular) multiview).lensPx() / 2 * display.pixelPitchMm();
  }

  /** Under lenses, the subpixels in a square whose side is {@link #detailMm}. */
  double views() {
    return multiview instanceof Quilt quilt
        ? quilt.views()
        : 3 * Math.pow(detailMm() / display.pixelPitchMm(), 2);
  }

  /** How far from the screen a point moves by two of a view's pixels from one view to the next. */
  public double sharpDepthMm() {
    return 2 * detailMm() * views() / Math.toRadians(multiview.viewConeDeg());
  }
}
