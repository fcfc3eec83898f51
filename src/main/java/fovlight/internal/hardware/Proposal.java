package fovlight.internal.hardware;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.CoverGlass;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import fovlight.internal.io.BadInputException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a builder asks for, and the barrier that follows from it. See docs/reference/design.md.
 *
 * @param eyeboxMm the side of the viewing zone
 * @param gridMm the plotter's step, of which pitch and aperture are multiples
 * @param views views across the eyebox, or null for ten rays through a 6 mm pupil
 * @param gapMm a gap that is already fixed, as by a stock spacer
 */
public record Proposal(
    List<Panel> panels,
    CoverGlass glass,
    double distanceMm,
    double eyeboxMm,
    double gridMm,
    @Nullable Double views,
    @Nullable Double gapMm,
    @Nullable Double apertureMm) {
  private static final double RAYS_THROUGH_PUPIL = 10;
  private static final double MIN_CELL_PX = 2;

  public Display display(String name) {
    double pitchMm;
    double airGapMm;
    double glassExcessMm = -glass.airGapMm(0, 0);
    if (gapMm != null) {
      airGapMm = gapMm - glassExcessMm;
      pitchMm = onGrid(eyeboxMm * airGapMm / (distanceMm + airGapMm));
    } else {
      // By similar triangles, cell / eyebox = gap / distance.
      double cellMm = cellPx() * pixelPitchMm();
      pitchMm = onGrid(cellMm * eyeboxMm / (eyeboxMm + cellMm));
      airGapMm = pitchMm * distanceMm / (eyeboxMm - pitchMm);
    }
    double wholeGapMm = Decimals.round(airGapMm + glassExcessMm, 3);
    if (!(pitchMm < eyeboxMm && airGapMm < distanceMm)) {
      throw refusal(
          "an eyebox of %.4g mm needs a gap beyond the viewing distance; widen it", eyeboxMm);
    }
    if (wholeGapMm < glass.thicknessMm()) {
      throw refusal(
          "a gap of %.3f mm leaves no room for %.3f mm of glass; ask for a smaller eyebox, more"
              + " views or a greater distance",
          wholeGapMm, glass.thicknessMm());
    }
    double sideMm = apertureMm == null ? bestApertureMm(pitchMm, airGapMm) : apertureMm;
    Barrier barrier = new Barrier(pitchMm, sideMm, wholeGapMm, 0, 0, 0);
    Display display = new Display(name, barrier, glass, new Eyebox(0, 0, distanceMm), panels);
    if (display.cellPx() < MIN_CELL_PX) {
      throw refusal(
          "that gives %.2f views across, and a light field needs 2; widen the eyebox or the gap",
          display.cellPx());
    }
    if (sideMm >= pitchMm) {
      throw refusal("an aperture of %.4f mm does not fit a pitch of %.4f mm", sideMm, pitchMm);
    }
    // Reading the display back applies all the checks that a display file gets.
    return DisplayReader.parse("the proposed display", DisplayWriter.toToml(display));
  }

  /**
   * A cell's width in pixels. A fractional part of 0.4 or 0.6 makes the first two moire beats
   * finest.
   */
  private double cellPx() {
    if (views != null) {
      return views;
    }
    double spacingMm = DesignFigures.PUPIL_MM / 2 * Math.sqrt(Math.PI / RAYS_THROUGH_PUPIL);
    double wanted = Math.max(MIN_CELL_PX, eyeboxMm / spacingMm);
    return Math.floor(wanted) + (wanted % 1 < 0.5 ? 0.4 : 0.6);
  }

  /**
   * The fewest whole pixels that are wider than the hole's own diffraction. Whole pixels hold equal
   * parts of red, green and blue wherever the eye is, which cancels the moire.
   */
  private double bestApertureMm(double pitchMm, double airGapMm) {
    double pixelMm = pixelPitchMm() * distanceMm / (distanceMm + airGapMm);
    double pixels = Math.ceil(Math.sqrt(DesignFigures.WAVELENGTH_MM * airGapMm) / pixelMm);
    return onGrid(Math.min(pixels, Math.max(1, Math.floor(pitchMm / 2 / pixelMm))) * pixelMm);
  }

  private double pixelPitchMm() {
    return panels.stream().mapToDouble(Panel::pixelPitchMm).min().orElseThrow();
  }

  private double onGrid(double lengthMm) {
    return Decimals.round(Math.max(1, Math.rint(lengthMm / gridMm)) * gridMm, 6);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static BadInputException refusal(String format, Object... values) {
    return new BadInputException("no design: " + String.format(Locale.ROOT, format, values));
  }
}
