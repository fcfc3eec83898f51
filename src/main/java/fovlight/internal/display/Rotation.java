package fovlight.internal.display;

import org.joml.Vector2d;

/** Rotation in the display's plane. */
final class Rotation {
  private Rotation() {}

  static Vector2d rotate(double x, double y, double anticlockwiseDeg) {
    if (anticlockwiseDeg == 0) {
      return new Vector2d(x, y);
    }
    double cos = Math.cos(Math.toRadians(anticlockwiseDeg));
    double sin = Math.sin(Math.toRadians(anticlockwiseDeg));
    return new Vector2d(cos * x - sin * y, sin * x + cos * y);
  }
}
