package fovlight.internal.calibration.fit;

import static fovlight.internal.calibration.fit.Reprojection.MISSES;
import static fovlight.internal.calibration.fit.Reprojection.MOIRE;

import fovlight.internal.calibration.decode.Position;
import fovlight.internal.calibration.fit.Calibration.Measurement;
import fovlight.internal.calibration.fit.Calibration.Miss;
import fovlight.internal.calibration.fit.Calibration.PanelLight;
import fovlight.internal.calibration.fit.Calibration.View;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the bundle adjustment's solution into a display, with its residuals and uncertainty. */
final class FitResult {
  private static final int DRAWS = 200;
  private static final MathContext DIGITS = new MathContext(8);

  private final BundleAdjustment adjustment;
  private final Unknowns unknowns;
  private final double[] values;
  private final List<double[]> draws;

  FitResult(BundleAdjustment adjustment) {
    this.adjustment = adjustment;
    unknowns = adjustment.unknowns;
    values = adjustment.solution().values();
    Random random = new Random(0);
    draws = Stream.generate(() -> adjustment.solution().draw(random)).limit(DRAWS).toList();
  }

  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  double value(ToDoubleFunction<double[]> quantity) {
    return quantity.applyAsDouble(values);
  }

  double deviation(ToDoubleFunction<double[]> quantity) {
    return Calibration.rms(
        draws.stream().mapToDouble(draw -> quantity.applyAsDouble(draw) - value(quantity)));
  }

  List<View> views() {
    return IntStream.range(0, unknowns.views()).mapToObj(this::view).toList();
  }

  private View view(int view) {
    Position position = unknowns.positions.get(view);
    List<Miss> misses = new ArrayList<>();
    for (int panel = 0; panel < unknowns.panels(); panel++) {
      double[] px = adjustment.missesPxOfPanel(values, view, panel);
      for (int at = 0; at < px.length; at += MISSES) {
        double[] canvas = position.patches().get(panel).get(at / MISSES).canvasPx();
        misses.add(
            new Miss(
                canvas[0],
                canvas[1],
                Math.hypot(px[at + MOIRE], px[at + MOIRE + 1]),
                Math.hypot(px[at], px[at + 1])));
      }
    }
    return new View(position.name(), unknowns.cameraMm(values, view), misses);
  }

  Measurement measurement(List<PanelLight> light) {
    Display exact = unknowns.display(values);
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : exact.panels()) {
      Panel.Pose pose = panel.pose();
      panels.add(
          panel
              .withPose(
                  new Panel.Pose(
                      rounded(pose.xMm()),
                      rounded(pose.yMm()),
                      rounded(pose.rotationDeg()),
                      rounded(pose.gapOffsetMm())))
              .withResponse(Photometry.response(light, panels.size(), panel.response())));
    }
    Barrier old = exact.barrier();
    Barrier barrier =
        new Barrier(
            rounded(old.pitchMm()),
            old.apertureMm(),
            rounded(old.gapMm()),
            old.offsetXMm(),
            old.offsetYMm(),
            old.rotationDeg());
    int[] distances = unknowns.ofEveryView(Unknowns.LOG_DISTANCE);
    return new Measurement(
        new Display(exact.name(), barrier, exact.glass(), exact.eyebox(), panels),
        draws.stream().map(unknowns::display).toList(),
        deviation(draw -> Priors.mean(draw, distances)) < Priors.DISTANCE_SHARE / 2,
        views(),
        light);
  }
}
