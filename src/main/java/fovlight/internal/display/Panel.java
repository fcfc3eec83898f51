package fovlight.internal.display;

import java.util.Optional;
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

    public int right() {
      return left + width;
    }

    public int bottom() {
      return top + height;
    }

    public Optional<Area> intersection(Area other) {
      int x = Math.max(left, other.left);
      int y = Math.max(top, other.top);
      Area shared =
          new Area(
              x, y, Math.min(right(), other.right()) - x, Math.min(bottom(), other.bottom()) - y);
      return shared.width > 0 && shared.height > 0 ? Optional.of(shared) : Optional.empty();
    }

    /** The least area that holds both. */
    public Area union(Area other) {
      int x = Math.min(left, other.left);
      int y = Math.min(top, other.top);
      return new Area(
          x, y, Math.max(right(), other.right()) - x, Math.max(bottom(), other.bottom()) - y);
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
