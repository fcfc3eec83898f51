package fovlight.internal.perception;

import org.joml.Vector2d;
import org.joml.Vector3d;

/**
 * Where an upright picture and the gaze lie in a plane at unit distance from the eye, with x to the
 * right and y up.
 *
 * @param first the centre of the top left pixel
 * @param step from one pixel to the next
 */
record ViewGeometry(Vector2d first, double step, Vector2d gaze) {
  /** Pixels a degree straight ahead. To the sides, a pixel subtends less. */
  double pixelsPerDeg() {
    return Math.toRadians(1) / step;
  }

  Vector3d gazeDirection() {
    return new Vector3d(gaze, 1).normalize();
  }
}
