package fovlight.internal.calibration.rig;

import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.Panel;
import java.util.Random;

/**
 * How far the rays of a display file lie from those of the display as built. Pinholes all look
 * alike, so the file's origin may be another pinhole than the truth's; nothing else is forgiven.
 *
 * @param rayPx the RMS distance in the eyebox's plane between a pixel's ray by the file and its
 *     true ray through the same pinhole, in the true spacing of neighbouring pixels' rays
 * @param pinholePx the RMS distance between the same two rays at the barrier, in panel pixels
 * @param sidewaysMm the mean offset of the rays in the eyebox's plane
 * @param depthMm how much further away than the eyebox's plane the rays meet
 * @param originMm how far apart the two origins are
 */
public record Score(
    double rayPx, double pinholePx, double sidewaysMm, double depthMm, double originMm) {
  private static final int SAMPLES_A_PANEL = 4000;

  public static Score of(Display file, Display truth) {
    RigOptics optics = new RigOptics(truth);
    double[] origin = origin(file, optics);
    double distanceMm = file.eyebox().distanceMm();
    int count = SAMPLES_A_PANEL * file.panels().size();
    Random random = new Random(0);
    double raySquares = 0;
    double holeSquares = 0;
    double[] meanMiss = new double[2];
    double[] meanSlope = new double[2];
    double missBySlope = 0;
    double slopeSquares = 0;
    for (int sample = 0; sample < count; sample++) {
      Panel panel = file.panels().get(sample / SAMPLES_A_PANEL);
      Panel built = truth.panels().get(sample / SAMPLES_A_PANEL);
      int column = panel.area().left() + random.nextInt(panel.area().width());
      int row = panel.area().top() + random.nextInt(panel.area().height());
      PixelRay ray = file.ray(panel, column, row);
      double[] meantHole = {ray.holeXMm() + origin[0], ray.holeYMm() + origin[1]};
      double[] meantEye = {ray.eyeXMm() + origin[0], ray.eyeYMm() + origin[1]};
      int[] index = optics.nearestHole(meantHole[0], meantHole[1]);
      double[] hole = optics.hole(index[0], index[1]);
      double[] eye = optics.landing(built, column, row, hole, distanceMm);
      double spacingMm = built.pixelPitchMm() * distanceMm / optics.travelPerTangent(built, 0);
      for (int axis = 0; axis < 2; axis++) {
        double miss = eye[axis] - meantEye[axis];
        double slope = (eye[axis] - hole[axis]) / distanceMm;
        raySquares += Math.pow(miss / spacingMm, 2) / count;
        holeSquares += Math.pow((hole[axis] - meantHole[axis]) / built.pixelPitchMm(), 2) / count;
        meanMiss[axis] += miss / count;
        meanSlope[axis] += slope / count;
        missBySlope += miss * slope / count;
        slopeSquares += slope * slope / count;
      }
    }
    double covariance = missBySlope - meanMiss[0] * meanSlope[0] - meanMiss[1] * meanSlope[1];
    double variance = slopeSquares - meanSlope[0] * meanSlope[0] - meanSlope[1] * meanSlope[1];
    return new Score(
        Math.sqrt(raySquares),
        Math.sqrt(holeSquares),
        Math.hypot(meanMiss[0], meanMiss[1]),
        -covariance / variance,
        Math.hypot(origin[0], origin[1]));
  }

  /** The whole number of pinholes, in millimetres, that best lays the file's panels on the true. */
  private static double[] origin(Display file, RigOptics optics) {
    double[] zero = optics.hole(0, 0);
    double[] shift = zero.clone();
    int panels = file.panels().size();
    for (int i = 0; i < panels; i++) {
      Panel.Pose built = optics.display().panels().get(i).pose();
      shift[0] += (built.xMm() - file.panels().get(i).pose().xMm()) / panels;
      shift[1] += (built.yMm() - file.panels().get(i).pose().yMm()) / panels;
    }
    int[] index = optics.nearestHole(shift[0], shift[1]);
    double[] hole = optics.hole(index[0], index[1]);
    return new double[] {hole[0] - zero[0], hole[1] - zero[1]};
  }

  /** The error of the eyebox's centre in space. */
  public double centreMm() {
    return Math.hypot(sidewaysMm, depthMm);
  }
}
