package fovlight.internal.render.flat;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.render.request.EyeState;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** The eye before a flat monitor, and its gaze, in pixels from the screen's top left corner. */
record FlatViewGeometry(
    int widthPx,
    int heightPx,
    double eyeX,
    double eyeY,
    double distancePx,
    double gazeX,
    double gazeY) {
  static FlatViewGeometry of(Display display, Eyebox eye, EyeState gaze) {
    Vector2d foot = display.panels().get(0).canvasAt(eye.xMm(), eye.yMm());
    int width = display.widthPx();
    int height = display.heightPx();
    return new FlatViewGeometry(
        width,
        height,
        foot.x,
        foot.y,
        eye.distanceMm() / display.pixelPitchMm(),
        gaze.x() * width,
        (1 - gaze.y()) * height);
  }

  /** 2 sin(e / 2) for an eccentricity e. */
  static double chordOf(double eccentricityDeg) {
    return 2 * Math.sin(Math.toRadians(Math.min(180, eccentricityDeg)) / 2);
  }

  /** With the gaze at the nearest pixel's centre, if it has left the screen. */
  FlatViewGeometry onScreen() {
    double x = Math.max(0.5, Math.min(widthPx - 0.5, gazeX));
    double y = Math.max(0.5, Math.min(heightPx - 0.5, gazeY));
    return new FlatViewGeometry(widthPx, heightPx, eyeX, eyeY, distancePx, x, y);
  }

  /** Pixels a degree at the point straight ahead of the eye. */
  double pixelsPerDeg() {
    return Math.toRadians(distancePx);
  }

  Vector3d ahead() {
    return toward(gazeX, gazeY);
  }

  double eccentricityDeg(double x, double y) {
    return Math.toDegrees(ahead().angle(toward(x, y)));
  }

  double maxEccentricityDeg() {
    return Math.max(
        Math.max(eccentricityDeg(0, 0), eccentricityDeg(widthPx, 0)),
        Math.max(eccentricityDeg(0, heightPx), eccentricityDeg(widthPx, heightPx)));
  }

  /** No point within this angle of the gaze lies farther from it on the screen. */
  double reachPx(double eccentricityDeg) {
    double slant = Math.acos(ahead().z);
    double farSide = Math.min(slant + Math.toRadians(eccentricityDeg), Math.PI / 2);
    return distancePx * (Math.tan(farSide) - Math.tan(slant));
  }

  /** How many pixels lie within this distance of the gaze. */
  double pixelsWithin(double radiusPx) {
    double pixels = 0;
    for (int row = 0; row < heightPx; row++) {
      double half =
          Math.sqrt(
              Math.max(0, Math.pow(Math.max(0, radiusPx), 2) - Math.pow(row + 0.5 - gazeY, 2)));
      pixels += Math.max(0, Math.min(widthPx, gazeX + half) - Math.max(0, gazeX - half));
    }
    return pixels;
  }

  private Vector3d toward(double x, double y) {
    return new Vector3d(x - eyeX, y - eyeY, distancePx).normalize();
  }
}
