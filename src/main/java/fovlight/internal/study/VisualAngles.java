package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;

/** Angles at the eye. Points are in canvas widths and heights from the bottom left. */
record VisualAngles(Display display) {
  double betweenDeg(Vector2dc a, Vector2dc b) {
    return Math.toDegrees(toward(a).angle(toward(b)));
  }

  /** Pixels a degree at the point straight ahead of the eye. */
  double pixelsPerDeg() {
    return display.eyebox().distanceMm() * Math.toRadians(1) / display.pixelPitchMm();
  }

  private Vector3d toward(Vector2dc point) {
    Eyebox eye = display.eyebox();
    Vector2d onPanel = display.gazePointMm(point.x(), point.y());
    double depthMm = eye.distanceMm() + display.opticalGapMm();
    return new Vector3d(onPanel.x - eye.xMm(), onPanel.y - eye.yMm(), depthMm);
  }
}
