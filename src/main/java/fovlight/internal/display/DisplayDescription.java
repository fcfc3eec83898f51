package fovlight.internal.display;

import java.util.Locale;

/** Says in plain words what a display can show. */
public final class DisplayDescription {
  private final StringBuilder text = new StringBuilder();
  private final Display display;

  private DisplayDescription(Display display) {
    this.display = display;
  }

  /** Lines of text, for an eye with this pupil at the eyebox's centre. */
  public static String of(Display display, double pupilMm) {
    DisplayDescription words = new DisplayDescription(display);
    words.screen();
    if (display.overlay() instanceof ApertureArray array) {
      words.array(array, new DisplayFigures(display, pupilMm));
    } else if (display.overlay() instanceof Multiview multiview) {
      words.multiview(multiview);
    } else {
      words.flat();
    }
    return words.text.toString();
  }

  private void screen() {
    Display.Extent extent = display.extent();
    int panels = display.panels().size();
    line("Display", "%s", display.name());
    line("Kind", "%s", display.overlay().description());
    line(
        "Canvas",
        "%d x %d pixels %s %.1f x %.1f mm",
        display.widthPx(),
        display.heightPx(),
        !display.overlay().hasPanels()
            ? "for a screen of"
            : "on " + panels + (panels == 1 ? " panel," : " panels,"),
        extent.widthMm(),
        extent.heightMm());
    line(
        "Field of view",
        "%.1f x %.1f degrees from %.0f mm",
        angleDeg(extent.widthMm()),
        angleDeg(extent.heightMm()),
        display.eyebox().distanceMm());
  }

  private void flat() {
    double pixelsPerDegree = 1 / angleDeg(display.pixelPitchMm());
    line(
        "Finest detail",
        "%.1f cycles a degree (%.1f pixels a degree)",
        pixelsPerDegree / 2,
        pixelsPerDegree);
    line("Views", "one, so the eye focuses on the panel");
  }

  private void array(ApertureArray array, DisplayFigures figures) {
    String hole = array.hasLenses() ? "lens" : "pinhole";
    line(
        "Cells",
        "%d x %d, each %.2f pixels across: one for each %s",
        figures.cellColumns(),
        figures.cellRows(),
        display.cellPx(),
        hole);
    line("Finest detail", "%.1f cycles a degree", figures.cyclesPerDegree());
    line(
        "Views",
        "%.1f a degree, %.2f mm apart at the eye",
        figures.viewsPerDegree(),
        display.viewSpacingMm());
    line(
        "",
        "a %s shows %.1f pixels at once, so about %.1f views each way are distinct",
        hole,
        figures.aperturePx(),
        display.cellPx() / Math.max(1, figures.aperturePx()));
    line(
        "Viewing zone",
        "%.1f mm %s; %s",
        display.viewingZoneMm(),
        array.packing() == Packing.SQUARE ? "square" : "across a hexagon's flats",
        figures.freedomMm() > 0
            ? String.format(Locale.ROOT, "the pupil can move %.1f mm each way", figures.freedomMm())
            : "smaller than the pupil, so the eye sees a double image");
    line(
        "Pupil",
        "%.1f rays from each %s enter a %.1f mm pupil: %s",
        figures.raysThroughPupil(),
        hole,
        figures.pupilMm(),
        figures.pupilMm() >= 2 * display.viewSpacingMm()
            ? "enough to focus by"
            : "too few to focus by, which takes two across");
    double farthestMm = figures.farthestSharpMm();
    line(
        "Depth of field",
        "full detail from %.0f mm to %s from the eye (%.2f dioptres each way)",
        figures.nearestSharpMm(),
        Double.isFinite(farthestMm) ? Math.round(farthestMm) + " mm" : "infinity",
        figures.depthOfFieldDioptres());
    if (array.hasLenses()) {
      line(
          "Lenses",
          "%s, of focal length %.2f mm; the pixels lie as if behind %.2f mm of air",
          array.packing(),
          array.focalLengthMm(),
          display.opticalGapMm());
    } else {
      double openShare = Math.pow(array.apertureMm() / array.pitchMm(), 2);
      line("Brightness", "the barrier passes %.1f%% of the light", 100 * openShare);
    }
  }

  private void multiview(Multiview multiview) {
    if (multiview instanceof Quilt quilt) {
      line(
          "Quilt",
          "%d x %d views of %d x %d pixels; file names end in %s",
          quilt.columns(),
          quilt.rows(),
          quilt.viewWidthPx(display),
          quilt.viewHeightPx(display),
          quilt.suffix());
    } else if (multiview instanceof Lenticular lenses) {
      line(
          "Lenses",
          "%.0f across, each %.2f pixels wide and %.1f degrees from upright",
          display.widthPx() / lenses.lensPx(),
          lenses.lensPx(),
          Math.abs(Math.toDegrees(Math.atan(1 / lenses.slope()))));
    }
    line("Finest detail", "%.1f cycles a degree", 0.5 / angleDeg(multiview.detailMm(display)));
    line(
        "Views",
        "%s over %.1f degrees, from left to right only",
        multiview instanceof Quilt quilt ? quilt.views() : "one for each subpixel",
        multiview.viewConeDeg());
    line(
        "Depth of field",
        "sharp to about %.0f mm from the screen",
        multiview.sharpDepthMm(display));
  }

  private double angleDeg(double spanMm) {
    double distanceMm = display.eyebox().distanceMm() + display.opticalGapMm();
    return Math.toDegrees(2 * Math.atan(spanMm / 2 / distanceMm));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void line(String label, String format, Object... values) {
    text.append(
        String.format(Locale.ROOT, "%-16s%s%n", label, String.format(Locale.ROOT, format, values)));
  }
}
