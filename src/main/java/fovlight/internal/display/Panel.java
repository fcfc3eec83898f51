package fovlight.internal.display;

import org.joml.Vector2d;

/**
 * One screen behind the barrier.
 *
 * @param area its part of the canvas, upright as the viewer sees it
 * @param pose where it physically lies
 * @param orientationDeg 0, 90, 180 or 270: the monitor shows its area turned clockwise by this much
 * @param monitor the monitor's name or number, or empty to take monitors in order
 */
public record Panel(
    Area area,
    double pixelPitchMm,
    Pose pose,
    int orientationDeg,
    String monitor,
    Response response) {

  /** A rectangle of canvas pixels, row 0 on top. */
  public record Area(int left, int top, int width, int height) {
    public boolean contains(int column, int row) {
      return column >= left && column < left + width && row >= top && row < top + height;
    }

    boolean overlaps(Area other) {
      return left < other.left + other.width
          && other.left < left + width
          && top < other.top + other.height
          && other.top < top + height;
    }
  }

  /** The panel's centre, its anticlockwise turn, and how much deeper it lies than the gap. */
  public record Pose(double xMm, double yMm, double rotationDeg, double gapOffsetMm) {}

  /** Where a canvas position lies in display space. A pixel's centre is at its index + 0.5. */
  public Vector2d pointMm(double canvasX, double canvasY) {
    double right = (canvasX - area.left - area.width / 2.0) * pixelPitchMm;
    double up = (area.top + area.height / 2.0 - canvasY) * pixelPitchMm;
    return Rotation.rotate(right, up, pose.rotationDeg).add(pose.xMm, pose.yMm);
  }

  /** The inverse of {@link #pointMm}; the result may lie outside the panel's area. */
  public Vector2d canvasAt(double xMm, double yMm) {
    Vector2d local = Rotation.rotate(xMm - pose.xMm, yMm - pose.yMm, -pose.rotationDeg);
    return new Vector2d(
        area.left + area.width / 2.0 + local.x / pixelPitchMm,
        area.top + area.height / 2.0 - local.y / pixelPitchMm);
  }

  public Panel withPose(Pose newPose) {
    return new Panel(area, pixelPitchMm, newPose, orientationDeg, monitor, response);
  }

  public Panel withResponse(Response newResponse) {
    return new Panel(area, pixelPitchMm, pose, orientationDeg, monitor, newResponse);
  }
}
