package fovlight.internal.hardware;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A display's figures, for people and for programs. */
public final class DesignReport {
  private static final int VERSION = 1;

  private final Display display;
  private final Barrier barrier;
  private final DesignFigures figures;

  public DesignReport(Display display) {
    this.display = display;
    this.barrier = display.barrier();
    this.figures = new DesignFigures(display);
  }

  public String text() {
    return String.format(
        Locale.ROOT,
        """
        Pitch           %s mm
        Aperture        %s mm, which shows %.2f pixels
        Gap             %s mm
        Eyebox          %.2f mm square, at %s mm
        Resolution      %d x %d pinholes, %.1f cycles a degree
        Views           %.2f across (%.1f distinct), %.1f a degree, %.1f rays through a 6 mm pupil
        Depth of field  %.2f dioptres each way: from %.0f mm to %s
        Brightness      %.1f%% of the bare panels
        Diffraction     %.2f pixels of blur, %.2f mm at the eye
        Moire           %s; contrast %.1f%% to a 6 mm pupil, %.1f%% to a point
        """,
        Decimals.plain(barrier.pitchMm()),
        Decimals.plain(barrier.apertureMm()),
        figures.aperturePx(),
        Decimals.plain(barrier.gapMm()),
        display.viewingZoneMm(),
        Decimals.plain(display.eyebox().distanceMm()),
        figures.columns(),
        figures.rows(),
        figures.cyclesPerDegree(),
        display.cellPx(),
        figures.distinctViews(),
        figures.viewsPerDegree(),
        figures.raysThroughPupil(),
        figures.depthOfFieldDioptres(),
        figures.nearMm(),
        Double.isFinite(figures.farMm()) ? Math.round(figures.farMm()) + " mm" : "infinity",
        100 * figures.transmission(),
        figures.diffractionPx(),
        figures.diffractionPx() * display.viewSpacingMm(),
        figures.moirePeriodMm() < display.extent().widthMm()
            ? String.format(Locale.ROOT, "bands every %.2f mm", figures.moirePeriodMm())
            : "one tint over the whole display",
        100 * figures.moireContrast(DesignFigures.PUPIL_MM),
        100 * figures.moireContrast(0));
  }

  /** An infinite length is null. */
  public String json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("version", VERSION)
        .put("pitch_mm", barrier.pitchMm())
        .put("aperture_mm", barrier.apertureMm())
        .put("gap_mm", barrier.gapMm())
        .put("distance_mm", display.eyebox().distanceMm())
        .put("eyebox_mm", display.viewingZoneMm())
        .put("columns", figures.columns())
        .put("rows", figures.rows())
        .put("cycles_per_degree", figures.cyclesPerDegree())
        .put("views", display.cellPx())
        .put("distinct_views", figures.distinctViews())
        .put("views_per_degree", figures.viewsPerDegree())
        .put("rays_through_pupil", figures.raysThroughPupil())
        .put("depth_of_field_dioptres", figures.depthOfFieldDioptres())
        .put("near_mm", figures.nearMm())
        .put("transmission", figures.transmission())
        .put("diffraction_px", figures.diffractionPx())
        .put("moire_contrast", figures.moireContrast(DesignFigures.PUPIL_MM))
        .put("moire_contrast_point", figures.moireContrast(0));
    putLength(json, "far_mm", figures.farMm());
    putLength(json, "moire_period_mm", figures.moirePeriodMm());
    return json.toPrettyString() + "\n";
  }

  private static void putLength(ObjectNode json, String field, double lengthMm) {
    if (Double.isFinite(lengthMm)) {
      json.put(field, lengthMm);
    } else {
      json.putNull(field);
    }
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (display.viewingZoneMm() < DesignFigures.PUPIL_MM) {
      warnings.add("the eyebox is smaller than a 6 mm pupil, which will see double");
    }
    if (display.viewSpacingMm() > DesignFigures.PUPIL_MM / 2) {
      warnings.add("fewer than 2 views span a 6 mm pupil: too few for the eye to focus by");
    }
    if (figures.diffractionPx() > figures.aperturePx()) {
      warnings.add("diffraction outweighs the aperture: a wider one is brighter and sharper");
    }
    if (figures.moirePeriodMm() > 4 * barrier.pitchMm()
        && figures.moireContrast(DesignFigures.PUPIL_MM) > 0.01) {
      warnings.add("coarse colour bands are likely; make the aperture a whole number of pixels");
    }
    return warnings;
  }
}
