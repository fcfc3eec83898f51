package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.Raster;
import fovlight.internal.perception.RetinaGrid;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import java.util.Arrays;
import java.util.List;

/** The preview's layout: a picture over a bar, which holds a caption and room for a map. */
public final class PreviewWindow {
  private static final int WIDTH_PX = 1158;
  private static final int MAX_PICTURE_HEIGHT_PX = 720;
  private static final int BAR_HEIGHT_PX = 180;
  private static final int MAP_WIDTH_PX = 274;
  private static final int MARGIN_PX = 12;

  private PreviewWindow() {}

  public static Windows open(Display display) {
    Windows windows = Windows.ordinary("Fovlight preview", tiles(display, false));
    Area area = pictureTile(display).area();
    Raster black = Raster.blank(area.width(), area.height());
    Caption caption = new Caption("Preparing. The first start takes longest.", "", "");
    Windows.await(windows.show(layers(black, caption)));
    return windows;
  }

  /** The pictures, then the bar. A second picture's area lies to the right of the first one's. */
  static List<WindowTile> tiles(Display display, boolean twoPictures) {
    WindowTile alone = pictureTile(display);
    Area area = alone.area();
    WindowTile bar =
        new WindowTile(new Area(0, area.height(), WIDTH_PX, BAR_HEIGHT_PX), 0, 0, alone.bottomPx());
    if (!twoPictures) {
      return List.of(alone, bar);
    }
    int middle = WIDTH_PX / 2;
    int width = Math.min(alone.widthPx(), middle);
    int height = Math.max(1, alone.heightPx() * width / alone.widthPx());
    int top = (alone.heightPx() - height) / 2;
    Area second = new Area(area.width(), 0, area.width(), area.height());
    return List.of(
        new WindowTile(area, 0, middle - width, top, width, height),
        new WindowTile(second, 0, middle, top, width, height),
        bar);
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

  /** How much of the display the window's height would cover, at the picture's scale. */
  public static double heightMm(Display display) {
    int picturePx = pictureTile(display).heightPx();
    Display.Extent screen = display.overlay().screen().orElseGet(display::extent);
    return screen.heightMm() * (picturePx + BAR_HEIGHT_PX) / picturePx;
  }

  private static WindowTile fitted(int widthPx, int heightPx) {
    double zoom = Math.min((double) WIDTH_PX / widthPx, (double) MAX_PICTURE_HEIGHT_PX / heightPx);
    int width = Math.max(1, (int) Math.round(widthPx * zoom));
    int height = Math.max(1, (int) Math.round(heightPx * zoom));
    return new WindowTile(
        new Area(0, 0, widthPx, heightPx), 0, (WIDTH_PX - width) / 2, 0, width, height);
  }

  public static List<GlPicture.Layer> layers(Raster picture, Caption caption) {
    return List.of(
        GlPicture.Layer.of(picture),
        GlPicture.Layer.of(caption.draw(WIDTH_PX, BAR_HEIGHT_PX), 0, picture.heightPx()));
  }

  /** At the left of the bar under {@code picture}. */
  static GlPicture.Layer caption(Raster picture, Caption caption) {
    return GlPicture.Layer.of(
        caption.draw(WIDTH_PX - MAP_WIDTH_PX, BAR_HEIGHT_PX), 0, picture.heightPx());
  }

  /** The rest of the bar. */
  static GlPicture.Layer map(Raster picture, Raster map) {
    double zoom =
        Math.min(
            (MAP_WIDTH_PX - 2.0 * MARGIN_PX) / map.widthPx(),
            (BAR_HEIGHT_PX - 2.0 * MARGIN_PX) / map.heightPx());
    Raster fitted =
        RasterDrawing.resized(map, (int) (map.widthPx() * zoom), (int) (map.heightPx() * zoom));
    Raster part = Raster.blank(MAP_WIDTH_PX, BAR_HEIGHT_PX);
    Arrays.fill(part.pixels().array(), Caption.BACKGROUND);
    Canvas.of(fitted)
        .copyTo(
            Canvas.of(part),
            MAP_WIDTH_PX - MARGIN_PX - fitted.widthPx(),
            (BAR_HEIGHT_PX - fitted.heightPx()) / 2);
    return GlPicture.Layer.of(part, WIDTH_PX - MAP_WIDTH_PX, picture.heightPx());
  }
}
