package fovlight.internal.live;

import fovlight.internal.display.Panel;

/** A part of the canvas, turned clockwise and placed in a window by its top left corner. */
record Tile(Panel.Area area, int orientationDeg, int leftPx, int topPx) {
  static Tile whole(int widthPx, int heightPx) {
    return new Tile(new Panel.Area(0, 0, widthPx, heightPx), 0, 0, 0);
  }

  int widthPx() {
    return orientationDeg % 180 == 0 ? area.width() : area.height();
  }

  int heightPx() {
    return orientationDeg % 180 == 0 ? area.height() : area.width();
  }

  int rightPx() {
    return leftPx + widthPx();
  }

  int bottomPx() {
    return topPx + heightPx();
  }
}
