package fovlight.internal.gaze;

import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;

/** The canvas as a rectangle in display space, and how far away the eye is. */
public record ScreenGeometry(
    double leftMm, double bottomMm, double widthMm, double heightMm, double distanceMm) {

  /** Degrees right of and above the middle, for a point in canvas widths and heights. */
  Vector2d toDegrees(Vector2dc point) {
    return new Vector2d(degrees(point.x(), widthMm), degrees(point.y(), heightMm));
  }

  Vector2d toPoint(Vector2dc degrees) {
    return new Vector2d(fraction(degrees.x(), widthMm), fraction(degrees.y(), heightMm));
  }

  public Vector3d positionMm(Vector2dc point) {
    return new Vector3d(leftMm + point.x() * widthMm, bottomMm + point.y() * heightMm, 0);
  }

  /** The nearest direction that is on the canvas. */
  Vector2d clamp(Vector2dc degrees) {
    Vector2d corner = toDegrees(new Vector2d(1, 1));
    return new Vector2d(degrees).min(corner).max(corner.negate());
  }

  private double degrees(double fraction, double sideMm) {
    return Math.toDegrees(Math.atan((fraction - 0.5) * sideMm / distanceMm));
  }

  private double fraction(double degrees, double sideMm) {
    return 0.5 + Math.tan(Math.toRadians(degrees)) * distanceMm / sideMm;
  }
}
