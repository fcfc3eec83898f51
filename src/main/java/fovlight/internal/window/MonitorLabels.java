package fovlight.internal.window;

import fovlight.internal.display.Panel;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.image.Raster;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows each monitor's number and name on it, upright in its own mode. */
public final class MonitorLabels {
  private MonitorLabels() {}

  /** Shows the labels until a key is pressed, or for this long. */
  public static void show(double seconds) {
    List<GlPicture.Layer> layers = new ArrayList<>();
    try (Windows windows = Windows.fullscreen(monitors -> sideBySide(monitors, layers))) {
      long startNs = System.nanoTime();
      Windows.await(windows.show(layers));
      while ((System.nanoTime() - startNs) / 1e9 < seconds
          && windows.poll(0.1).isEmpty()
          && windows.ending().isEmpty()) {
        if (windows.damaged()) {
          Windows.await(windows.show(List.of()));
        }
      }
    }
  }

  private static Map<Monitor, List<WindowTile>> sideBySide(
      List<Monitor> monitors, List<GlPicture.Layer> layers) {
    Map<Monitor, List<WindowTile>> tiles = new LinkedHashMap<>();
    int left = 0;
    for (Monitor monitor : monitors) {
      Panel.Area area = new Panel.Area(left, 0, monitor.widthPx(), monitor.heightPx());
      tiles.put(monitor, List.of(new WindowTile(area, 0, 0, 0)));
      layers.add(new GlPicture.Layer(black(area), left, 0));
      int side = Math.min(area.width(), area.height());
      String name = "^ top ^\n" + monitor.name();
      layers.add(centred(name, side / Math.max(100, BitmapFont.widthDots(name)), area, 0.15));
      layers.add(centred(Integer.toString(monitor.number()), side / 24, area, 0.65));
      left += area.width();
    }
    return tiles;
  }

  private static GlPicture black(Panel.Area area) {
    return new GlPicture.OnHost(Raster.blank(area.width(), area.height()));
  }

  private static GlPicture.Layer centred(String text, int dotPx, Panel.Area area, double down) {
    Raster label = BitmapFont.of(text, Math.max(1, dotPx));
    return new GlPicture.Layer(
        new GlPicture.OnHost(label),
        area.left() + (area.width() - label.widthPx()) / 2,
        (int) (area.height() * down) - label.heightPx() / 2);
  }
}
