package fovlight.internal.output;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The 8-bit codes that show a deeper canvas: codes are rounded, and light is clipped and encoded.
 */
public final class PanelCodes {
  private static final int LEVELS = 1 << 16;

  private PanelCodes() {}

  /** A picture file as this display would be sent it. It must be the canvas's size. */
  public static Raster read(Path file, Display display) {
    Canvas canvas = PictureFile.readCanvas(file);
    if (canvas.widthPx() != display.widthPx() || canvas.heightPx() != display.heightPx()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: is %d x %d, but display '%s' is %d x %d; name the image's own with --display",
              file,
              canvas.widthPx(),
              canvas.heightPx(),
              display.name(),
              display.widthPx(),
              display.heightPx()));
    }
    return of(canvas, display);
  }

  /** Encodes the whole picture with one panel's response. */
  public static Raster of(Canvas canvas, Response response) {
    if (canvas.format() == CanvasFormat.CODES_8) {
      return canvas.raster();
    }
    Raster codes = Raster.blank(canvas.widthPx(), canvas.heightPx());
    Panel.Area all = new Panel.Area(0, 0, canvas.widthPx(), canvas.heightPx());
    convert(canvas, all, tables(canvas.format(), response), codes);
    return codes;
  }

  /** The canvas must be the display's size. */
  public static Raster of(Canvas canvas, Display display) {
    Raster codes = of(canvas, Response.SRGB);
    if (canvas.format() == CanvasFormat.LIGHT) {
      Map<Response, byte[][]> tables = new HashMap<>();
      for (Panel panel : display.panels()) {
        if (!panel.response().equals(Response.SRGB)) {
          byte[][] own = tables.computeIfAbsent(panel.response(), r -> tables(canvas.format(), r));
          convert(canvas, panel.area(), own, codes);
        }
      }
    }
    return codes;
  }

  private static byte[][] tables(CanvasFormat format, Response response) {
    byte[][] tables = new byte[3][LEVELS];
    for (int channel = 0; channel < 3; channel++) {
      for (int bits = 0; bits < LEVELS; bits++) {
        double code =
            format == CanvasFormat.LIGHT
                ? response.code(channel, Math.min(1, Half.light(bits)))
                : bits / (LEVELS - 1.0);
        tables[channel][bits] = (byte) Math.round(255 * code);
      }
    }
    return tables;
  }

  private static void convert(Canvas canvas, Panel.Area area, byte[][] tables, Raster codes) {
    IntStream.range(area.top(), area.top() + area.height())
        .parallel()
        .forEach(
            row -> {
              for (int column = area.left(); column < area.left() + area.width(); column++) {
                int red = tables[0][canvas.get(column, row, 0)] & 0xFF;
                int green = tables[1][canvas.get(column, row, 1)] & 0xFF;
                int blue = tables[2][canvas.get(column, row, 2)] & 0xFF;
                codes.set(column, row, Raster.opaque(red, green, blue));
              }
            });
  }
}
