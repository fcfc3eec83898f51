package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.fit.Calibration.Measurement;
import fovlight.internal.calibration.fit.Calibration.View;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.Panel;
import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The reasons to refuse a fit. */
final class Plausibility {
  private static final double MAX_LENS_MISS_PX = 3;
  private static final double MAX_PITCH_SHARE = 0.01;
  private static final double MAX_GAP_SHARE = 0.3;
  private static final double MIN_SPREAD_ZONES = 0.08;
  private static final double MAX_DEVIATION_PX = 1.5;
  private static final double MIN_COVERAGE = 0.3;

  private Plausibility() {}

  /** Above 1, the model does not explain the view. */
  static double misfit(View view) {
    double misfit =
        Math.max(view.moireRmsPx() / Calibration.BOUND_PX, view.lensRmsPx() / MAX_LENS_MISS_PX);
    return Double.isNaN(misfit) ? Double.POSITIVE_INFINITY : misfit;
  }

  static String describeMisfit(View view) {
    return String.format(
        Locale.ROOT,
        "%s lies %.2f pixels from the model by its moire and %.2f by its lens (the limits are %.2f and %.0f)",
        view.name(),
        view.moireRmsPx(),
        view.lensRmsPx(),
        Calibration.BOUND_PX,
        MAX_LENS_MISS_PX);
  }

  static List<String> refusals(Display nominal, Measurement measurement, double patchPx) {
    List<String> reasons = new ArrayList<>();
    List<View> views = measurement.views();
    View worst = views.stream().max(Comparator.comparingDouble(Plausibility::misfit)).orElseThrow();
    if (misfit(worst) > 1) {
      return List.of(
          describeMisfit(worst)
              + "; look for a tilted panel, a bowed barrier, a camera that moved, or another display's patterns");
    }
    Display display = measurement.display();
    double spreadMm =
        views.stream()
            .flatMapToDouble(
                a ->
                    views.stream()
                        .mapToDouble(
                            b ->
                                Math.hypot(
                                    a.cameraMm().x - b.cameraMm().x,
                                    a.cameraMm().y - b.cameraMm().y)))
            .max()
            .orElseThrow();
    if (spreadMm < MIN_SPREAD_ZONES * nominal.viewingZoneMm()) {
      return List.of(
          String.format(
              Locale.ROOT,
              "the camera moved sideways by only %.1f mm between positions; move it across the eyebox",
              spreadMm));
    }
    requireNear(
        reasons,
        "pitch",
        display.barrier().pitchMm(),
        nominal.barrier().pitchMm(),
        MAX_PITCH_SHARE);
    for (int i = 0; i < display.panels().size(); i++) {
      Panel panel = display.panels().get(i);
      requireNear(
          reasons,
          "gap of panel " + (i + 1),
          display.gapMm(panel),
          nominal.gapMm(nominal.panels().get(i)),
          MAX_GAP_SHARE);
      long patches =
          views.stream()
              .mapToLong(
                  view ->
                      view.misses().stream()
                          .filter(
                              miss ->
                                  panel.area().contains((int) miss.canvasX(), (int) miss.canvasY()))
                          .count())
              .max()
              .orElseThrow();
      if (patches * patchPx * patchPx
          < MIN_COVERAGE * panel.area().width() * panel.area().height()) {
        reasons.add("too little of panel " + (i + 1) + " is seen from any position");
      }
    }
    if (!(measurement.mapDeviationPx() <= MAX_DEVIATION_PX)) {
      reasons.add(
          String.format(
              Locale.ROOT,
              "the photos leave the rays uncertain by %.1f pixels; use more positions, further apart, or give --gap",
              measurement.mapDeviationPx()));
    }
    if (reasons.isEmpty()) {
      try {
        DisplayReader.parse("the fitted display", DisplayWriter.toToml(display));
      } catch (BadInputException e) {
        reasons.add(String.valueOf(e.getMessage()));
      }
    }
    return reasons;
  }

  private static void requireNear(
      List<String> reasons, String what, double mm, double nominalMm, double share) {
    if (!(Math.abs(mm / nominalMm - 1) <= share)) {
      reasons.add(
          String.format(
              Locale.ROOT,
              "the %s comes out as %.4f mm, not about %.4f; were the patterns made for this display?",
              what,
              mm,
              nominalMm));
    }
  }
}
