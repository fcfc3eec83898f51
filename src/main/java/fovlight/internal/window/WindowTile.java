package fovlight.internal.window;

import fovlight.internal.display.Panel;

/** A part of the canvas, turned clockwise and drawn into a rectangle of a window. */
public record WindowTile(
    Panel.Area area, int orientationDeg, int leftPx, int topPx, int widthPx, int heightPx) {
  /** A tile that is drawn without scaling. */
  public WindowTile(Panel.Area area, int orientationDeg, int leftPx, int topPx) {
    this(
        area,
        orientationDeg,
        leftPx,
        topPx,
        orientationDeg % 180 == 0 ? area.width() : area.height(),
        orientationDeg % 180 == 0 ? area.height() : area.width());
  }

  int rightPx() {
    return leftPx + widthPx;
  }

  public int bottomPx() {
    return topPx + heightPx;
  }
}
