package fovlight.internal.calibration.rig;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Gives a nominal display the random errors of a careful assembly by hand. */
final class AssemblyErrors {
  private static final double OFFSET_MM = 1;
  private static final double ROTATION_DEG = 1;
  private static final double GAP_SHARE = 0.05;
  private static final double PANEL_GAP_SHARE = 0.01;
  private static final double PITCH_SHARE = 0.002;
  private static final double SEAM_MM = 3;

  private AssemblyErrors() {}

  static Display of(Display nominal, Random random) {
    Barrier planned = nominal.barrier();
    Barrier barrier =
        new Barrier(
            planned.pitchMm() * (1 + within(PITCH_SHARE, random)),
            planned.apertureMm(),
            planned.gapMm() * (1 + within(GAP_SHARE, random)),
            planned.offsetXMm(),
            planned.offsetYMm(),
            planned.rotationDeg());
    double seamMm = random.nextDouble(SEAM_MM);
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : nominal.panels()) {
      Panel.Area area = panel.area();
      double seamsRight = (area.left() + (area.width() - nominal.widthPx()) / 2.0) / area.width();
      double seamsDown = (area.top() + (area.height() - nominal.heightPx()) / 2.0) / area.height();
      Panel.Pose pose =
          new Panel.Pose(
              panel.pose().xMm() + seamsRight * seamMm + within(OFFSET_MM, random),
              panel.pose().yMm() - seamsDown * seamMm + within(OFFSET_MM, random),
              panel.pose().rotationDeg() + within(ROTATION_DEG, random),
              panel.pose().gapOffsetMm() + planned.gapMm() * within(PANEL_GAP_SHARE, random));
      // A gain undoes a panel's excess, so the panel with the lowest gain is the brightest.
      double gain = random.nextDouble(0.85, 0.95);
      Response response =
          new Response(
              new Response.GammaCurve(random.nextDouble(1.9, 2.5)),
              random.doubles(3, gain - 0.05, gain + 0.05).boxed().toList());
      panels.add(panel.withPose(pose).withResponse(response));
    }
    return new Display(nominal.name(), barrier, nominal.glass(), nominal.eyebox(), panels);
  }

  static double within(double max, Random random) {
    return random.nextDouble(-max, max);
  }
}
