package fovlight.internal.calibration.fit;

import static fovlight.internal.calibration.fit.Unknowns.AIM_X;
import static fovlight.internal.calibration.fit.Unknowns.AIM_Y;
import static fovlight.internal.calibration.fit.Unknowns.ASPECT;
import static fovlight.internal.calibration.fit.Unknowns.CENTRE_X;
import static fovlight.internal.calibration.fit.Unknowns.CENTRE_Y;
import static fovlight.internal.calibration.fit.Unknowns.DRIFT_X;
import static fovlight.internal.calibration.fit.Unknowns.DRIFT_Y;
import static fovlight.internal.calibration.fit.Unknowns.FOCAL_DRIFT;
import static fovlight.internal.calibration.fit.Unknowns.LOG_FOCAL;
import static fovlight.internal.calibration.fit.Unknowns.LOG_GAP;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_2;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_4;
import static fovlight.internal.calibration.fit.Unknowns.RADIAL_6;
import static fovlight.internal.calibration.fit.Unknowns.ROLL;
import static fovlight.internal.calibration.fit.Unknowns.TANGENTIAL_X;
import static fovlight.internal.calibration.fit.Unknowns.TANGENTIAL_Y;

import fovlight.internal.calibration.decode.Observation;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.CoverGlass;
import fovlight.internal.display.Panel;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** The reprojection errors of one panel's patches in one view. */
final class Reprojection {
  /**
   * A patch's residuals, in panel pixels: x and y by the lens's model, then x and y by the moire.
   */
  static final int MISSES = 4;

  static final int MOIRE = 2;

  private final double[] values;
  private final int lens;
  private final int view;
  private final Vector3d camera;
  private final Matrix3d cameraAxes;
  private final double focal;
  private final Panel panel;
  private final double gapMm;
  private final Barrier barrier;
  private final CoverGlass glass;
  private final double cellPx;
  private final List<Observation> patches;

  Reprojection(Unknowns unknowns, double[] values, int viewIndex, int panelIndex) {
    this.values = values;
    lens = unknowns.lensOf(viewIndex);
    view = unknowns.view(viewIndex);
    camera = unknowns.cameraMm(values, viewIndex);
    Vector3d back =
        new Vector3d(camera).sub(values[view + AIM_X], values[view + AIM_Y], 0).normalize();
    Vector3d right = new Vector3d(0, 1, 0).cross(back).normalize();
    double cos = Math.cos(values[view + ROLL]);
    double sin = Math.sin(values[view + ROLL]);
    cameraAxes =
        new Matrix3d(right, new Vector3d(back).cross(right), back)
            .mul(new Matrix3d(cos, sin, 0, -sin, cos, 0, 0, 0, 1));
    focal = Math.exp(values[lens + LOG_FOCAL] + values[view + FOCAL_DRIFT]);
    panel = unknowns.panel(values, panelIndex);
    gapMm = Math.exp(values[unknowns.panel(panelIndex) + LOG_GAP]);
    barrier = unknowns.barrier(values);
    glass = unknowns.nominal.glass();
    cellPx = unknowns.nominal.cellPx();
    patches = unknowns.positions.get(viewIndex).patches().get(panelIndex);
  }

  /** The moire's misses still include the unknown whole number of pinholes. */
  double[] missesPx() {
    double[] misses = new double[MISSES * patches.size()];
    double pixelMm = panel.pixelPitchMm();
    for (int i = 0; i < patches.size(); i++) {
      Observation patch = patches.get(i);
      Vector2d seen = panel.pointMm(patch.canvasPx()[0], patch.canvasPx()[1]);
      Vector3d ray = direction(patch.image());
      Vector2d slope = new Vector2d(ray.x, ray.y).div(-ray.z);
      double depthMm = camera.z + glass.airGapMm(gapMm, slope.lengthSquared());
      misses[MISSES * i] = (camera.x + slope.x * depthMm - seen.x) / pixelMm;
      misses[MISSES * i + 1] = (camera.y + slope.y * depthMm - seen.y) / pixelMm;
      // The pinhole follows from the point seen, so that errors of the lens stay out of it.
      double share = camera.z / depthMm;
      Vector2d hole =
          barrier.holeAt(
              camera.x + (seen.x - camera.x) * share, camera.y + (seen.y - camera.y) * share);
      misses[MISSES * i + MOIRE] = (hole.x - patch.holes()[0]) * cellPx;
      misses[MISSES * i + MOIRE + 1] = (hole.y + patch.holes()[1]) * cellPx;
    }
    return misses;
  }

  private Vector3d direction(double[] image) {
    double x = (image[0] - values[lens + CENTRE_X]) * (1 + values[lens + ASPECT]);
    double y = image[1] - values[lens + CENTRE_Y];
    double r2 = x * x + y * y;
    double tangentialX = values[lens + TANGENTIAL_X];
    double tangentialY = values[lens + TANGENTIAL_Y];
    double scale =
        1
            + r2
                * (values[lens + RADIAL_2]
                    + r2 * (values[lens + RADIAL_4] + r2 * values[lens + RADIAL_6]))
            + 2 * (tangentialX * x + tangentialY * y);
    return cameraAxes.transform(
        new Vector3d(
            x * scale + tangentialX * r2 + values[view + DRIFT_X],
            y * scale + tangentialY * r2 + values[view + DRIFT_Y],
            -focal));
  }
}
