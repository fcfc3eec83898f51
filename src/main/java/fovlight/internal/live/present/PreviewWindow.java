package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.image.Raster;
import fovlight.internal.perception.RetinaGrid;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import java.util.List;

/** The preview's layout: a picture over a bar, which holds a caption and room for a map. */
public final class PreviewWindow {
  private static final int WIDTH_PX = 1158;
  private static final int MAX_PICTURE_HEIGHT_PX = 720;
  private static final int BAR_HEIGHT_PX = 172;
  private static final int MAP_WIDTH_PX = 250;

  private PreviewWindow() {}

  public static Windows open(Display display) {
    WindowTile picture = pictureTile(display);
    Area area = picture.area();
    Area bar = new Area(0, area.height(), WIDTH_PX, BAR_HEIGHT_PX);
    Windows windows =
        Windows.ordinary(
            "Fovlight preview", List.of(picture, new WindowTile(bar, 0, 0, picture.bottomPx())));
    Raster black = Raster.blank(area.width(), area.height());
    Windows.await(windows.show(layers(black, "Preparing. The first start takes longest.")));
    return windows;
  }

  public static WindowTile pictureTile(Display display) {
    if (!display.overlay().givesFocusCues()) {
      // GL's own scaling would skip pixels, so this picture comes at the size that it is shown.
      WindowTile fitted = fitted(display.widthPx(), display.heightPx());
      return new WindowTile(
          new Area(0, 0, fitted.widthPx(), fitted.heightPx()), 0, fitted.leftPx(), 0);
    }
    RetinaGrid grid = RetinaGrid.of(display);
    return fitted(grid.widthPx(), grid.heightPx());
  }

  private static WindowTile fitted(int widthPx, int heightPx) {
    double zoom = Math.min((double) WIDTH_PX / widthPx, (double) MAX_PICTURE_HEIGHT_PX / heightPx);
    int width = Math.max(1, (int) Math.round(widthPx * zoom));
    int height = Math.max(1, (int) Math.round(heightPx * zoom));
    return new WindowTile(
        new Area(0, 0, widthPx, heightPx), 0, (WIDTH_PX - width) / 2, 0, width, height);
  }

  public static List<GlPicture.Layer> layers(Raster picture, String caption) {
    return List.of(
        GlPicture.Layer.of(picture),
        GlPicture.Layer.of(Raster.blank(WIDTH_PX, BAR_HEIGHT_PX), 0, picture.heightPx()),
        GlPicture.Layer.of(BitmapFont.of(caption, 2), 0, picture.heightPx()));
  }

  /** At the right of the bar under {@code picture}. */
  static GlPicture.Layer map(Raster picture, Raster map) {
    double zoom =
        Math.min((double) MAP_WIDTH_PX / map.widthPx(), (double) BAR_HEIGHT_PX / map.heightPx());
    Raster fitted =
        RasterDrawing.resized(map, (int) (map.widthPx() * zoom), (int) (map.heightPx() * zoom));
    return GlPicture.Layer.of(fitted, WIDTH_PX - MAP_WIDTH_PX, picture.heightPx());
  }
}
