package fovlight.internal.hardware;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;

/**
 * What a display will look like, from its geometry. docs/reference/design.md gives each formula.
 */
record DesignFigures(Display display) {
  static final double PUPIL_MM = 6;
  static final double WAVELENGTH_MM = 550e-6;

  /** The full width at half maximum of a slit's far field, in wavelengths over its width. */
  private static final double SLIT_WIDTH = 0.886;

  private static final int PUPIL_STRIPS = 2000;

  int columns() {
    return (int) Math.round(display.extent().widthMm() / cellMm());
  }

  int rows() {
    return (int) Math.round(display.extent().heightMm() / cellMm());
  }

  double cyclesPerDegree() {
    return Math.toRadians(distanceMm() / (2 * barrier().pitchMm()));
  }

  double viewsPerDegree() {
    return Math.toRadians(distanceMm() / display.viewSpacingMm());
  }

  double raysThroughPupil() {
    return Math.PI * Math.pow(PUPIL_MM / 2 / display.viewSpacingMm(), 2);
  }

  /** How far from the barrier, each way, the views still resolve one pinhole. */
  double depthOfFieldDioptres() {
    return 1000 * barrier().pitchMm() / (display.viewSpacingMm() * distanceMm());
  }

  double nearMm() {
    return 1000 / (1000 / distanceMm() + depthOfFieldDioptres());
  }

  /** Infinite if the depth of field reaches the horizon. */
  double farMm() {
    return 1000 / Math.max(0, 1000 / distanceMm() - depthOfFieldDioptres());
  }

  double transmission() {
    return Math.pow(barrier().apertureMm() / barrier().pitchMm(), 2);
  }

  /** The width of the panel that one point of the eye sees through a pinhole. */
  double aperturePx() {
    return display.cellPx() * barrier().apertureMm() / barrier().pitchMm();
  }

  double diffractionPx() {
    double angle = SLIT_WIDTH * WAVELENGTH_MM / barrier().apertureMm();
    return angle * display.opticalGapMm() / display.pixelPitchMm();
  }

  double distinctViews() {
    return display.cellPx() / Math.max(1, Math.hypot(aperturePx(), diffractionPx()));
  }

  /** The beat of pinholes against pixels; infinite if a cell is a whole number of pixels. */
  double moirePeriodMm() {
    return barrier().pitchMm() / Math.abs(display.cellPx() - Math.rint(display.cellPx()));
  }

  /** The beat's Michelson contrast in one colour, whose stripes fill a third of each pixel. */
  double moireContrast(double pupilMm) {
    double radiusPx = pupilMm / 2 / display.viewSpacingMm();
    double sum = 0;
    double area = 0;
    for (int strip = 0; strip < PUPIL_STRIPS; strip++) {
      double x = (strip + 0.5) / PUPIL_STRIPS;
      double height = Math.sqrt(1 - x * x);
      sum += height * Math.cos(2 * Math.PI * x * radiusPx);
      area += height;
    }
    return Math.min(1, Math.abs(2 * sinc(1 / 3.0) * sinc(aperturePx()) * sum / area));
  }

  private static double sinc(double x) {
    return Math.sin(Math.PI * x) / (Math.PI * x);
  }

  private double cellMm() {
    return display.cellPx() * display.pixelPitchMm();
  }

  private double distanceMm() {
    return display.eyebox().distanceMm();
  }

  private Barrier barrier() {
    return display.barrier();
  }
}
