package fovlight.internal.calibration.rig;

import fovlight.internal.display.Display;
import java.util.Random;

/**
 * A camera with Brown's lens distortion.
 *
 * @param centrePx the principal point
 * @param distortion two radial and two tangential coefficients
 * @param blurPx the standard deviation of lens blur, defocus and a pixel's area together
 * @param vignetting the loss in the frame's corners, on top of the fourth power of the cosine
 * @param noise the standard deviation at white, as a share of it
 */
record Camera(
    int widthPx,
    int heightPx,
    double focalPx,
    double[] centrePx,
    double[] distortion,
    double pupilMm,
    double blurPx,
    double vignetting,
    double gamma,
    double noise,
    float jpegQuality) {

  /** Where the camera is, the point of the barrier that it aims at, and its roll. */
  record Pose(double[] positionMm, double aimXMm, double aimYMm, double rollDeg) {}

  private static final double FRAME_ASPECT = 1.5;

  /**
   * A random camera that sees the whole display. With a {@code widthPx} of 0, a pinhole's pitch
   * spans 1.3 to 3 of its pixels.
   */
  static Camera random(Display display, int widthPx, Random random) {
    double fieldMm =
        display.pixelPitchMm()
            * Math.max(display.widthPx(), FRAME_ASPECT * display.heightPx())
            * random.nextDouble(1.1, 1.3);
    double pixelsAHole = random.nextDouble(1.3, 3);
    int width = widthPx > 0 ? widthPx : (int) (pixelsAHole * fieldMm / display.barrier().pitchMm());
    int height = (int) (width / FRAME_ASPECT);
    return new Camera(
        width,
        height,
        width * display.eyebox().distanceMm() / fieldMm,
        new double[] {
          width * (0.5 + AssemblyErrors.within(0.005, random)),
          height * (0.5 + AssemblyErrors.within(0.005, random))
        },
        new double[] {
          random.nextDouble(-0.15, 0.08),
          AssemblyErrors.within(0.05, random),
          AssemblyErrors.within(3e-4, random),
          AssemblyErrors.within(3e-4, random)
        },
        random.nextDouble(1.5, 4),
        random.nextDouble(0.6, 1.3),
        random.nextDouble(0.3),
        random.nextDouble(1.9, 2.5),
        random.nextDouble(0.005, 0.02),
        random.nextFloat(0.8f, 0.95f));
  }

  /**
   * The x and y in the photo of a point on the barrier, and the share of its light that arrives.
   */
  double[] project(Pose pose, double[] pointMm) {
    double[] from = pose.positionMm();
    double[] ray = {pointMm[0] - from[0], pointMm[1] - from[1], from[2]};
    double aimX = pose.aimXMm() - from[0];
    double aimY = pose.aimYMm() - from[1];
    double level = Math.sqrt(aimX * aimX + from[2] * from[2]);
    double range = Math.sqrt(level * level + aimY * aimY);
    double right = (ray[0] * from[2] - ray[2] * aimX) / level;
    double ahead = (ray[0] * aimX + ray[2] * from[2]) / level;
    double up = (ray[1] * level - ahead * aimY) / range;
    double depth = (ray[1] * aimY + ahead * level) / range;
    double[] ideal = RigOptics.turned(right / depth, up / depth, -pose.rollDeg());
    double x = ideal[0];
    double y = ideal[1];
    double r2 = x * x + y * y;
    double radial = 1 + distortion[0] * r2 + distortion[1] * r2 * r2;
    double cornerR2 = (widthPx * widthPx + heightPx * heightPx) / (4 * focalPx * focalPx);
    return new double[] {
      centrePx[0]
          + focalPx * (x * radial + 2 * distortion[2] * x * y + distortion[3] * (r2 + 2 * x * x)),
      centrePx[1]
          - focalPx * (y * radial + 2 * distortion[3] * x * y + distortion[2] * (r2 + 2 * y * y)),
      Math.max(0, 1 - vignetting * r2 / cornerR2) / ((1 + r2) * (1 + r2))
    };
  }
}
