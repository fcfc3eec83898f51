package fovlight.internal.calibration.align;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.joml.Vector2dc;

/**
 * The pictures of an alignment. Each pixel is coloured by its place within its cell, so the colour
 * seen through a pinhole tells how wrong the display file is there. Captions and targets fill whole
 * cells, and can be read however wrong it is.
 */
public final class Chart {
  /** White text on black, each dot of a letter this many pixels wide, and 12 dots to a line. */
  public interface Lettering {
    Raster of(String text, int dotPx);
  }

  static final double BAR_HEIGHT = 0.68;
  static final int LINE_PERIOD_CELLS = 32;

  private static final double MARGIN = (1 - BAR_HEIGHT) / 2;
  private static final double BAR_WIDTH = 0.15;
  private static final int SHADES = 256;
  private static final int CAPTION_WIDTH_DOTS = 380;
  private static final int CAPTION_HEIGHT_DOTS = 27;
  private static final int BLACK = Raster.opaque(0, 0, 0);
  private static final int WHITE = Raster.opaque(255, 255, 255);

  private final Lettering lettering;
  private final Raster canvas;

  public Chart(Display display, Lettering lettering) {
    this.lettering = lettering;
    canvas = Raster.blank(display.widthPx(), display.heightPx());
  }

  /** The result is overwritten by the next picture. */
  Raster page(Display display, Page page, String heading) {
    Arrays.fill(canvas.pixels().array(), BLACK);
    for (int index = 0; index < display.panels().size(); index++) {
      CellPainter painter = new CellPainter(display, display.panels().get(index), canvas);
      boolean chosen = index == page.panel();
      Step step = page.step();
      if (step == Step.SEAM && index <= page.panel()) {
        lines(painter, painter.colour(1, 1, chosen ? 0 : 1));
      } else if (step == Step.REVIEW || (chosen && (step == Step.OFFSET || step == Step.CENTRE))) {
        patches(painter);
      } else if (chosen) {
        bar(painter, step == Step.ROTATION);
      }
    }
    caption(heading, MARGIN / 2);
    caption(page.step().hint, 1 - MARGIN / 2);
    return canvas;
  }

  /**
   * Draws an upright bar. Along it, an error of rotation shifts the pixel column seen in a cell,
   * and an error of pitch shifts the row.
   */
  private static void bar(CellPainter painter, boolean byColumn) {
    int[] wheel = shades(at -> painter.colour(wave(at), wave(at - 1 / 3.0), wave(at - 2 / 3.0)));
    painter.paint(
        painter.part(BAR_WIDTH, MARGIN, 1 - MARGIN),
        (column, row) -> wheel[shade(byColumn ? column : row)]);
  }

  /** Yellow on one side of a cell's centre and blue on the other, on grey to compare with. */
  private void patches(CellPainter painter) {
    int[] balance =
        shades(
            at -> {
              double yellow = 0.68 * wave(at) * (1 + Math.sin(2 * Math.PI * at));
              return painter.colour(yellow, yellow, 2 * 0.68 * wave(at) - yellow);
            });
    fill(painter.part(0.6, 0.28, 0.72), painter.colour(0.4, 0.4, 0.4));
    painter.paint(painter.part(0.4, 0.33, 0.48), (column, row) -> balance[shade(column)]);
    painter.paint(painter.part(0.4, 0.52, 0.67), (column, row) -> balance[shade(row)]);
  }

  /** Level, upright and slanted lines of whole pinholes, to cross any seam. */
  private static void lines(CellPainter painter, int ink) {
    int mask = LINE_PERIOD_CELLS - 1;
    painter.paint(
        painter.part(1, 0, 1),
        (column, row) -> {
          int x = (int) Math.rint(column);
          int y = (int) Math.rint(row);
          return (x & mask) == 0 || (y & mask) == 0 || ((x - y) & mask) == mask / 2 ? ink : BLACK;
        });
  }

  /** A cross to look at, placed as gaze is given: in canvas sizes from the bottom left. */
  Raster target(Vector2dc at, double cellPx) {
    Arrays.fill(canvas.pixels().array(), BLACK);
    int x = (int) (at.x() * canvas.widthPx());
    int y = (int) ((1 - at.y()) * canvas.heightPx());
    int half = (int) Math.ceil(cellPx);
    fill(new Panel.Area(x - 6 * half, y - half, 12 * half, 2 * half), WHITE);
    fill(new Panel.Area(x - half, y - 6 * half, 2 * half, 12 * half), WHITE);
    fill(new Panel.Area(x - half, y - half, 2 * half, 2 * half), Raster.opaque(255, 0, 0));
    return canvas;
  }

  Raster message(String text) {
    Arrays.fill(canvas.pixels().array(), BLACK);
    caption(text, 0.5);
    return canvas;
  }

  /** Centred on a black band, at a share of the canvas's height. */
  private void caption(String text, double middle) {
    int width = canvas.widthPx();
    int bandPx = (int) (MARGIN * canvas.heightPx());
    int dotPx = Math.max(1, Math.min(width / CAPTION_WIDTH_DOTS, bandPx / CAPTION_HEIGHT_DOTS));
    Raster words = lettering.of(text, dotPx);
    int middlePx = (int) (middle * canvas.heightPx());
    fill(new Panel.Area(0, middlePx - bandPx / 2, width, bandPx), BLACK);
    int left = Math.max(0, (width - words.widthPx()) / 2);
    int top = Math.max(0, middlePx - words.heightPx() / 2);
    for (int row = 0; row < Math.min(words.heightPx(), canvas.heightPx() - top); row++) {
      int count = Math.min(words.widthPx(), width);
      canvas.pixels().put((top + row) * width + left, words.pixels(), row * words.widthPx(), count);
    }
  }

  private void fill(Panel.Area area, int colour) {
    int width = canvas.widthPx();
    int left = Math.max(0, area.left());
    int right = Math.min(width, area.left() + area.width());
    int bottom = Math.min(canvas.heightPx(), area.top() + area.height());
    for (int row = Math.max(0, area.top()); row < bottom; row++) {
      Arrays.fill(canvas.pixels().array(), row * width + left, row * width + right, colour);
    }
  }

  private static int[] shades(DoubleToIntFunction colourAtCells) {
    int[] shades = new int[SHADES];
    Arrays.setAll(shades, shade -> colourAtCells.applyAsInt(shade / (double) SHADES));
    return shades;
  }

  private static int shade(double cells) {
    return (int) Math.rint(cells * SHADES) & (SHADES - 1);
  }

  private static double wave(double cells) {
    return (1 + Math.cos(2 * Math.PI * cells)) / 2;
  }
}
