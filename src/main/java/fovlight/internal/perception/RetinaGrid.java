package fovlight.internal.perception;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import org.joml.Vector2d;

/**
 * The pixels of a retinal image, each given by the point of the barrier that it looks toward. They
 * form an upright grid at the pinholes' pitch, which covers the panels as seen from the eyebox's
 * centre.
 */
public record RetinaGrid(double leftMm, double topMm, double stepMm, int widthPx, int heightPx) {
  public static RetinaGrid of(Display display) {
    ApertureArray array = display.array();
    Eyebox eyebox = display.eyebox();
    Display.Extent panels = display.extent();
    Vector2d eye = new Vector2d(eyebox.xMm(), eyebox.yMm());
    Vector2d origin = array.holeMm(0, 0);
    double pitchMm = array.pitchMm();
    double towardEye = display.opticalGapMm() / (eyebox.distanceMm() + display.opticalGapMm());
    Vector2d least = new Vector2d(panels.leftMm(), panels.bottomMm());
    Vector2d most = new Vector2d(panels.rightMm(), panels.topMm());
    least.lerp(eye, towardEye).sub(origin).div(pitchMm).ceil();
    most.lerp(eye, towardEye).sub(origin).div(pitchMm).floor().max(least);
    return new RetinaGrid(
        origin.x + least.x * pitchMm,
        origin.y + most.y * pitchMm,
        pitchMm,
        (int) (most.x - least.x) + 1,
        (int) (most.y - least.y) + 1);
  }

  public double xMm(double column) {
    return leftMm + column * stepMm;
  }

  public double yMm(double row) {
    return topMm - row * stepMm;
  }
}
