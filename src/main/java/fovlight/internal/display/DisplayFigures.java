package fovlight.internal.display;

/** What pinholes or lenslets can show an eye with this pupil at the eyebox's centre. */
public record DisplayFigures(Display display, double pupilMm) {
  public int cellColumns() {
    return cells(display.extent().widthMm());
  }

  public int cellRows() {
    return cells(display.extent().heightMm() / display.array().packing().rowHeight);
  }

  /** The cells that fit in this span, with one centred on it. */
  private int cells(double spanMm) {
    return 2 * (int) (spanMm / 2 / (display.cellPx() * display.pixelPitchMm())) + 1;
  }

  public double viewsPerDegree() {
    return Math.toRadians(distanceMm() / display.viewSpacingMm());
  }

  public double raysThroughPupil() {
    return Math.PI * Math.pow(pupilMm / 2 / display.viewSpacingMm(), 2);
  }

  /** How many pixels across the eye sees through one hole. */
  public double aperturePx() {
    return display.beamMm() / display.viewSpacingMm();
  }

  public double cyclesPerDegree() {
    return Math.toRadians(distanceMm() / (2 * display.array().pitchMm()));
  }

  /** How far from the barrier the spacing of views starts to limit detail more than the pitch. */
  public double depthOfFieldDioptres() {
    return 1000 * display.array().pitchMm() / (distanceMm() * display.viewSpacingMm());
  }

  public double nearestSharpMm() {
    return 1000 / (1000 / distanceMm() + depthOfFieldDioptres());
  }

  /** The far limit of full detail, which may be infinite. */
  public double farthestSharpMm() {
    return 1000 / Math.max(0, 1000 / distanceMm() - depthOfFieldDioptres());
  }

  /** How far the pupil's centre can move from the eyebox's before its edge leaves the zone. */
  public double freedomMm() {
    return (display.viewingZoneMm() - pupilMm) / 2;
  }

  private double distanceMm() {
    return display.eyebox().distanceMm();
  }
}
