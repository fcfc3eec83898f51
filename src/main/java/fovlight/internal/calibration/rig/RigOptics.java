package fovlight.internal.calibration.rig;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;

/**
 * The rig's own geometry of a display. It reads the display's numbers but none of its formulas, so
 * that a mistake in those shows up as an error of calibration.
 */
record RigOptics(Display display) {
  private static final int SNELL_PASSES = 8;

  double[] hole(int column, int row) {
    var barrier = display.barrier();
    double[] turned =
        turned(column * barrier.pitchMm(), row * barrier.pitchMm(), barrier.rotationDeg());
    return new double[] {turned[0] + barrier.offsetXMm(), turned[1] + barrier.offsetYMm()};
  }

  int[] nearestHole(double xMm, double yMm) {
    var barrier = display.barrier();
    double[] local =
        turned(xMm - barrier.offsetXMm(), yMm - barrier.offsetYMm(), -barrier.rotationDeg());
    return new int[] {
      (int) Math.round(local[0] / barrier.pitchMm()), (int) Math.round(local[1] / barrier.pitchMm())
    };
  }

  /** The canvas position, on or off the panel, that {@code eye} sees through a hole. */
  double[] seenThrough(Panel panel, double[] hole, double[] eye) {
    double tanX = (hole[0] - eye[0]) / eye[2];
    double tanY = (hole[1] - eye[1]) / eye[2];
    double travel = travelPerTangent(panel, tanX * tanX + tanY * tanY);
    double[] local =
        turned(
            hole[0] + tanX * travel - panel.pose().xMm(),
            hole[1] + tanY * travel - panel.pose().yMm(),
            -panel.pose().rotationDeg());
    Panel.Area area = panel.area();
    return new double[] {
      area.left() + area.width() / 2.0 + local[0] / panel.pixelPitchMm(),
      area.top() + area.height() / 2.0 - local[1] / panel.pixelPitchMm()
    };
  }

  /** Where a pixel's light meets the plane z = {@code distanceMm} after passing a hole. */
  double[] landing(Panel panel, int column, int row, double[] hole, double distanceMm) {
    Panel.Area area = panel.area();
    double[] pixel =
        turned(
            (column + 0.5 - area.left() - area.width() / 2.0) * panel.pixelPitchMm(),
            (area.top() + area.height() / 2.0 - row - 0.5) * panel.pixelPitchMm(),
            panel.pose().rotationDeg());
    double dx = hole[0] - pixel[0] - panel.pose().xMm();
    double dy = hole[1] - pixel[1] - panel.pose().yMm();
    double travel = travelPerTangent(panel, 0);
    for (int pass = 0; pass < SNELL_PASSES; pass++) {
      travel = travelPerTangent(panel, (dx * dx + dy * dy) / (travel * travel));
    }
    return new double[] {hole[0] + dx / travel * distanceMm, hole[1] + dy / travel * distanceMm};
  }

  /** How far a ray moves sideways between barrier and pixels, for each unit of its slope in air. */
  double travelPerTangent(Panel panel, double tangentSquared) {
    double glassMm = display.glass().thicknessMm();
    double index = display.glass().index();
    double sineSquared = tangentSquared / (1 + tangentSquared);
    double cosineRatio = Math.sqrt((1 - sineSquared) / (1 - sineSquared / (index * index)));
    return display.barrier().gapMm()
        + panel.pose().gapOffsetMm()
        - glassMm
        + glassMm * cosineRatio / index;
  }

  static double[] turned(double x, double y, double anticlockwiseDeg) {
    double cos = Math.cos(Math.toRadians(anticlockwiseDeg));
    double sin = Math.sin(Math.toRadians(anticlockwiseDeg));
    return new double[] {x * cos - y * sin, x * sin + y * cos};
  }
}
