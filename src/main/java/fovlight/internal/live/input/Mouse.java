package fovlight.internal.live.input;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.window.GlWindow;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import org.joml.Vector2d;

/** The mouse as the gaze. Off the picture it stays where it was, at first in the middle. */
public final class Mouse implements GazeSource {
  private final GlWindow window;
  private final Vector2d point = new Vector2d(0.5);

  private Mouse(GlWindow window) {
    this.window = window;
  }

  public static Mouse inPreview(Windows windows) {
    return new Mouse(windows.first());
  }

  /** For a display of one panel, fullscreen. */
  public static Mouse onPanel(Windows windows) {
    windows.first().showCursor();
    return new Mouse(windows.first());
  }

  @Override
  public Gaze gazeAt(double timeS) {
    Vector2d cursor = window.cursorPx();
    for (WindowTile tile : window.tiles()) {
      Vector2d at =
          new Vector2d(cursor)
              .sub(tile.leftPx(), tile.topPx())
              .div(tile.widthPx(), tile.heightPx());
      // Only the preview's bar has an area that starts lower down.
      boolean isPicture = tile.area().top() == 0 || window.tiles().size() == 1;
      if (isPicture && Math.min(at.x, at.y) >= 0 && Math.max(at.x, at.y) <= 1) {
        for (int turnedDeg = 0; turnedDeg < tile.orientationDeg(); turnedDeg += 90) {
          at.set(at.y, 1 - at.x);
        }
        point.set(at.x, 1 - at.y);
      }
    }
    return Gaze.exactly(point);
  }
}
