package fovlight.internal.live.input;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.live.present.PreviewWindow;
import fovlight.internal.window.GlWindow;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import org.joml.Vector2d;

/** The mouse as the gaze. Off the picture it stays where it was, at first in the middle. */
public final class Mouse implements GazeSource {
  private final GlWindow window;
  private final WindowTile tile;
  private final Vector2d point = new Vector2d(0.5);

  private Mouse(GlWindow window, WindowTile tile) {
    this.window = window;
    this.tile = tile;
  }

  public static Mouse inPreview(Display display, Windows windows) {
    return new Mouse(windows.first(), PreviewWindow.pictureTile(display));
  }

  /** For a display of one panel, fullscreen. */
  public static Mouse onPanel(Display display, Windows windows) {
    Panel panel = display.panels().get(0);
    windows.first().showCursor();
    return new Mouse(windows.first(), new WindowTile(panel.area(), panel.orientationDeg(), 0, 0));
  }

  @Override
  public Gaze gazeAt(double timeS) {
    Vector2d at =
        window.cursorPx().sub(tile.leftPx(), tile.topPx()).div(tile.widthPx(), tile.heightPx());
    if (Math.min(at.x, at.y) >= 0 && Math.max(at.x, at.y) <= 1) {
      for (int turnedDeg = 0; turnedDeg < tile.orientationDeg(); turnedDeg += 90) {
        at.set(at.y, 1 - at.x);
      }
      point.set(at.x, 1 - at.y);
    }
    return Gaze.exactly(point);
  }
}
