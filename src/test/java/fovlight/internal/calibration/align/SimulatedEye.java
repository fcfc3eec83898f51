package fovlight.internal.calibration.align;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.util.Random;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** A 4 mm pupil before the display as it was really built, with no glass and a level barrier. */
record SimulatedEye(Display truth, Vector3d placeMm, Random random) {
  private static final double PUPIL_MM = 4;

  /** The column and row of the pinhole through which it sees a share of a panel's size. */
  int[] holeOver(Panel panel, double across, double down) {
    Panel.Area area = panel.area();
    Vector2d point =
        panel.pointMm(area.left() + across * area.width(), area.top() + down * area.height());
    double share = placeMm.z / (placeMm.z + truth.gapMm(panel));
    double pitchMm = truth.barrier().pitchMm();
    return new int[] {
      (int) Math.round((placeMm.x + (point.x - placeMm.x) * share) / pitchMm),
      (int) Math.round((placeMm.y + (point.y - placeMm.y) * share) / pitchMm)
    };
  }

  /** The mean linear colour of the pinholes within {@code reach} of one. */
  Vector3d colour(Raster canvas, Panel panel, int[] hole, int reach, int rays) {
    Barrier barrier = truth.barrier();
    double depth = truth.gapMm(panel) / placeMm.z;
    Vector3d sum = new Vector3d();
    for (int ray = 0; ray < rays; ray++) {
      double radius = PUPIL_MM / 2 * Math.sqrt(random.nextDouble());
      double angle = random.nextDouble(2 * Math.PI);
      double x = (hole[0] + random.nextInt(-reach, reach + 1)) * barrier.pitchMm() + jitter();
      double y = (hole[1] + random.nextInt(-reach, reach + 1)) * barrier.pitchMm() + jitter();
      Vector2d pixel =
          panel.canvasAt(
              x + (x - placeMm.x - radius * Math.cos(angle)) * depth,
              y + (y - placeMm.y - radius * Math.sin(angle)) * depth);
      if (panel.area().contains((int) Math.floor(pixel.x), (int) Math.floor(pixel.y))) {
        int code = canvas.get((int) pixel.x, (int) pixel.y);
        sum.add(light(code, 0), light(code, 1), light(code, 2));
      }
    }
    return sum.div(rays);
  }

  private double jitter() {
    return (random.nextDouble() - 0.5) * truth.barrier().apertureMm();
  }

  private static double light(int code, int channel) {
    return Srgb.toLinear(Raster.channel(code, channel) / 255.0);
  }
}
