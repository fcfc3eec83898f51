package fovlight.internal.display;

import java.util.Locale;

/** What follows from a display's geometry, for an eye with this pupil at the eyebox's centre. */
public record DisplayFigures(Display display, double pupilMm) {
  public int cellColumns() {
    return cells(display.extent().widthMm());
  }

  public int cellRows() {
    return cells(display.extent().heightMm());
  }

  /** Cells whose pinhole shows the panels, when one lies at their centre. */
  private int cells(double spanMm) {
    return 2 * (int) (spanMm / 2 / (display.cellPx() * display.pixelPitchMm())) + 1;
  }

  public double viewsPerDegree() {
    return Math.toRadians(distanceMm() / display.viewSpacingMm());
  }

  public double raysThroughPupil() {
    return Math.PI * Math.pow(pupilMm / 2 / display.viewSpacingMm(), 2);
  }

  /** How many pixels across the eye sees through one pinhole. */
  public double aperturePx() {
    return display.cellPx() * display.barrier().apertureMm() / display.barrier().pitchMm();
  }

  public double cyclesPerDegree() {
    return Math.toRadians(distanceMm() / (2 * display.barrier().pitchMm()));
  }

  /** How far from the barrier the spacing of views starts to limit detail more than the pitch. */
  public double depthOfFieldDioptres() {
    return 1000 * display.barrier().pitchMm() / (distanceMm() * display.viewSpacingMm());
  }

  public double nearestSharpMm() {
    return 1000 / (1000 / distanceMm() + depthOfFieldDioptres());
  }

  /** May be infinite. */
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

  private double angleDeg(double spanMm) {
    return Math.toDegrees(2 * Math.atan(spanMm / 2 / (distanceMm() + display.opticalGapMm())));
  }

  /** The figures as lines of plain text. */
  public String words() {
    Display.Extent extent = display.extent();
    int panels = display.panels().size();
    return line("Display", "%s", display.name())
        + line(
            "Canvas",
            "%d x %d pixels on %d panel%s, %.1f x %.1f mm",
            display.widthPx(),
            display.heightPx(),
            panels,
            panels == 1 ? "" : "s",
            extent.widthMm(),
            extent.heightMm())
        + line(
            "Field of view",
            "%.1f x %.1f degrees from %.0f mm",
            angleDeg(extent.widthMm()),
            angleDeg(extent.heightMm()),
            distanceMm())
        + line(
            "Cells",
            "%d x %d, each %.2f pixels across: one for each pinhole",
            cellColumns(),
            cellRows(),
            display.cellPx())
        + line("Finest detail", "%.1f cycles a degree", cyclesPerDegree())
        + line(
            "Views",
            "%.1f a degree, %.2f mm apart at the eye",
            viewsPerDegree(),
            display.viewSpacingMm())
        + line(
            "",
            "a pinhole shows %.1f pixels at once, so about %.1f views each way are distinct",
            aperturePx(),
            display.cellPx() / Math.max(1, aperturePx()))
        + line("Viewing zone", "%.1f mm square; %s", display.viewingZoneMm(), freedomWords())
        + line(
            "Pupil",
            "%.1f rays from each pinhole enter a %.1f mm pupil: %s",
            raysThroughPupil(),
            pupilMm,
            pupilMm >= 2 * display.viewSpacingMm()
                ? "enough to focus by"
                : "too few to focus by, which takes two across")
        + line(
            "Depth of field",
            "full detail from %.0f mm to %s from the eye (%.2f dioptres each way)",
            nearestSharpMm(),
            Double.isFinite(farthestSharpMm()) ? Math.round(farthestSharpMm()) + " mm" : "infinity",
            depthOfFieldDioptres())
        + line("Brightness", "the barrier passes %.1f%% of the light", 100 * openShare());
  }

  private double openShare() {
    return Math.pow(display.barrier().apertureMm() / display.barrier().pitchMm(), 2);
  }

  private String freedomWords() {
    return freedomMm() > 0
        ? String.format(Locale.ROOT, "the pupil can move %.1f mm each way", freedomMm())
        : "smaller than the pupil, so the eye sees a double image";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String line(String label, String format, Object... values) {
    return String.format(
        Locale.ROOT, "%-16s%s%n", label, String.format(Locale.ROOT, format, values));
  }
}
