package fovlight.internal.calibration.fit;

import static fovlight.internal.calibration.fit.Unknowns.AIM_X;
import static fovlight.internal.calibration.fit.Unknowns.AIM_Y;
import static fovlight.internal.calibration.fit.Unknowns.ASPECT;
import static fovlight.internal.calibration.fit.Unknowns.CAMERA_X;
import static fovlight.internal.calibration.fit.Unknowns.CAMERA_Y;
import static fovlight.internal.calibration.fit.Unknowns.CENTRE_X;
import static fovlight.internal.calibration.fit.Unknowns.CENTRE_Y;
import static fovlight.internal.calibration.fit.Unknowns.DRIFT_X;
import static fovlight.internal.calibration.fit.Unknowns.DRIFT_Y;
import static fovlight.internal.calibration.fit.Unknowns.FOCAL_DRIFT;
import static fovlight.internal.calibration.fit.Unknowns.LOG_DISTANCE;
import static fovlight.internal.calibration.fit.Unknowns.LOG_FOCAL;
import static fovlight.internal.calibration.fit.Unknowns.LOG_GAP;
import static fovlight.internal.calibration.fit.Unknowns.LOG_PITCH;
import static fovlight.internal.calibration.fit.Unknowns.PANEL_TURN;
import static fovlight.internal.calibration.fit.Unknowns.PANEL_X;
import static fovlight.internal.calibration.fit.Unknowns.PANEL_Y;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_2;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_4;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_6;
import static fovlight.internal.calibration.fit.Unknowns.ROLL;
import static fovlight.internal.calibration.fit.Unknowns.TANGENTIAL_X;
import static fovlight.internal.calibration.fit.Unknowns.TANGENTIAL_Y;

import fovlight.internal.calibration.decode.Observation;
import fovlight.internal.calibration.decode.Regression;
import fovlight.internal.calibration.fit.Solver.Term;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/**
 * The fit's priors. They decide only what the photos leave open, and are heavy-tailed, so that
 * photos which disagree with them win.
 *
 * @param focalDrift how much the focal length may differ between views, as a share of it
 * @param centreDrift how far the picture may shift between views, in half diagonals
 */
record Priors(Unknowns unknowns, KnownLengths known, double focalDrift, double centreDrift) {
  /** The cameras' mean distance is the nominal eyebox's, within this share. */
  static final double DISTANCE_SHARE = 0.015;

  private static final double HEAVY_TAILS = 2;
  private static final double NO_TAILS = 1e6;
  private static final double OPEN_SHARE = 0.3;
  private static final double PITCH_SHARE = 0.02;
  private static final double PANEL_MM = 3;
  private static final double OPEN_MM = 200;
  private static final double LENS_CENTRE = 0.01;
  private static final double TANGENTIAL = 1.5e-4;
  private static final double ASPECT_SHARE = 5e-4;

  /** The nominal display, and cameras at the eyebox's centre that see it about as in the photos. */
  static double[] start(Unknowns unknowns) {
    Display nominal = unknowns.nominal;
    double[] values = new double[unknowns.count()];
    values[LOG_PITCH] = Math.log(nominal.barrier().pitchMm());
    for (int i = 0; i < unknowns.panels(); i++) {
      Panel panel = nominal.panels().get(i);
      values[unknowns.panel(i) + PANEL_X] = panel.pose().xMm();
      values[unknowns.panel(i) + PANEL_Y] = panel.pose().yMm();
      values[unknowns.panel(i) + PANEL_TURN] = Math.toRadians(panel.pose().rotationDeg());
      values[unknowns.panel(i) + LOG_GAP] = Math.log(nominal.gapMm(panel));
    }
    for (int view = 0; view < unknowns.views(); view++) {
      Regression similarity = new Regression(4);
      for (Observation patch :
          unknowns.positions.get(view).patches().stream().flatMap(List::stream).toList()) {
        Vector2d point =
            nominal.panels().get(patch.panel()).pointMm(patch.canvasPx()[0], patch.canvasPx()[1]);
        similarity.add(point.x, 1, 0, patch.image()[0], -patch.image()[1]);
        similarity.add(point.y, 0, 1, patch.image()[1], patch.image()[0]);
      }
      double[] map = similarity.solve();
      int at = unknowns.view(view);
      double distanceMm = nominal.eyebox().distanceMm();
      values[at + AIM_X] = map[0];
      values[at + AIM_Y] = map[1];
      values[at + ROLL] = Math.atan2(map[3], map[2]);
      values[at + CAMERA_X] = nominal.eyebox().xMm();
      values[at + CAMERA_Y] = nominal.eyebox().yMm();
      values[at + LOG_DISTANCE] = Math.log(distanceMm);
      values[unknowns.lensOf(view) + LOG_FOCAL] =
          Math.log((distanceMm + nominal.opticalGapMm()) / Math.hypot(map[2], map[3]));
    }
    return values;
  }

  List<Term> terms() {
    double[] start = start(unknowns);
    List<Term> terms = new ArrayList<>();
    terms.add(near(start, PITCH_SHARE, LOG_PITCH));
    for (int panel = 0; panel < unknowns.panels(); panel++) {
      int at = unknowns.panel(panel);
      terms.add(near(start, PANEL_MM, at + PANEL_X));
      terms.add(near(start, PANEL_MM, at + PANEL_Y));
      terms.add(near(start, 1, at + PANEL_TURN));
      terms.add(near(start, OPEN_SHARE * Math.sqrt(unknowns.panels()), at + LOG_GAP));
    }
    IntStream.range(0, unknowns.views())
        .map(unknowns::lensOf)
        .distinct()
        .forEach(at -> addLens(terms, start, at));
    for (int view = 0; view < unknowns.views(); view++) {
      int at = unknowns.view(view);
      IntStream.of(AIM_X, AIM_Y, CAMERA_X, CAMERA_Y)
          .forEach(field -> terms.add(near(start, OPEN_MM, at + field)));
      IntStream.of(ROLL, LOG_DISTANCE).forEach(field -> terms.add(near(start, 1, at + field)));
      terms.add(normal(0, focalDrift, at + FOCAL_DRIFT));
      terms.add(normal(0, centreDrift, at + DRIFT_X));
      terms.add(normal(0, centreDrift, at + DRIFT_Y));
    }
    double sidewaysMm = unknowns.nominal.viewingZoneMm() / 3;
    terms.add(near(start, sidewaysMm, unknowns.ofEveryView(CAMERA_X)));
    terms.add(near(start, sidewaysMm, unknowns.ofEveryView(CAMERA_Y)));
    terms.add(
        near(start, known.any() ? OPEN_SHARE : DISTANCE_SHARE, unknowns.ofEveryView(LOG_DISTANCE)));
    known
        .gapMm()
        .ifPresent(
            mm ->
                terms.add(
                    normal(
                        Math.log(mm),
                        KnownLengths.GAP_DEVIATION_MM / mm,
                        unknowns.ofEveryPanel(LOG_GAP))));
    known
        .cameraDistanceMm()
        .ifPresent(
            mm ->
                terms.add(
                    normal(
                        Math.log(mm),
                        KnownLengths.DISTANCE_DEVIATION_MM / mm,
                        unknowns.view(0) + LOG_DISTANCE)));
    return terms;
  }

  private static void addLens(List<Term> terms, double[] start, int at) {
    IntStream.of(LOG_FOCAL, RADIAL_2, RADIAL_4, RADIAL_6)
        .forEach(field -> terms.add(near(start, 1, at + field)));
    IntStream.of(CENTRE_X, CENTRE_Y)
        .forEach(field -> terms.add(near(start, LENS_CENTRE, at + field)));
    IntStream.of(TANGENTIAL_X, TANGENTIAL_Y)
        .forEach(field -> terms.add(near(start, TANGENTIAL, at + field)));
    terms.add(near(start, ASPECT_SHARE, at + ASPECT));
  }

  /** The drift priors' normalisation, to add to {@link Solver.Solution#evidenceCost}. */
  double evidenceCost() {
    return 2 * unknowns.views() * (Math.log(focalDrift) + 2 * Math.log(centreDrift));
  }

  private static Term near(double[] start, double deviation, int... parameters) {
    double expected = mean(start, parameters);
    return new Term(
        parameters,
        HEAVY_TAILS,
        1,
        values -> new double[] {(mean(values, parameters) - expected) / deviation});
  }

  private static Term normal(double expected, double deviation, int... parameters) {
    return new Term(
        parameters,
        NO_TAILS,
        1,
        values -> new double[] {(mean(values, parameters) - expected) / deviation});
  }

  static double mean(double[] values, int[] parameters) {
    double sum = 0;
    for (int parameter : parameters) {
      sum += values[parameter];
    }
    return sum / parameters.length;
  }
}
