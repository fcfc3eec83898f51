package fovlight.internal.image;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Stores a map as numbers, or in false colour above a legend. Neither needs fonts. */
public final class ScalarMapFile {
  /** The legend's width in dots of its text. A narrower map is enlarged. */
  private static final int LEGEND_DOTS = 320;

  private static final int MARGIN_DOTS = 18;
  private static final int LINE_DOTS = 16;
  private static final int BAR_DOTS = 10;
  private static final int TICK_DOTS = 3;
  private static final int INTERVALS = 4;

  private ScalarMapFile() {}

  /** Each of red, green and blue holds the value. */
  public static void writeExr(Path file, ScalarMap map, ColourScale scale) {
    Canvas canvas = Canvas.blank(CanvasFormat.LIGHT, map.widthPx(), map.heightPx());
    for (int row = 0; row < map.heightPx(); row++) {
      for (int column = 0; column < map.widthPx(); column++) {
        int bits = Half.bits(map.get(column, row));
        canvas.set(column, row, bits, bits, bits);
      }
    }
    CanvasFile.write(file, canvas, Map.of("comments", scale.caption()));
  }

  public static void writePng(Path file, ScalarMap map, ColourScale scale) {
    int zoom = (LEGEND_DOTS - 1) / map.widthPx() + 1;
    Raster painted = scale.paint(map.resized(zoom * map.widthPx(), zoom * map.heightPx()));
    Raster legend = legend(scale, painted.widthPx());
    Raster picture = Raster.blank(painted.widthPx(), painted.heightPx() + legend.heightPx());
    paste(painted, picture, 0, 0);
    paste(legend, picture, 0, painted.heightPx());
    PngFile.write(file, picture, Map.of());
  }

  /** The caption, the ramp, and the values at its ticks. */
  private static Raster legend(ColourScale scale, int widthPx) {
    int dotPx = Math.max(1, widthPx / (LEGEND_DOTS * 3 / 2));
    int left = MARGIN_DOTS * dotPx;
    int lengthPx = widthPx - 2 * left - 1;
    int top = LINE_DOTS * dotPx;
    int bottom = top + BAR_DOTS * dotPx;
    int labelTop = bottom + TICK_DOTS * dotPx;
    Raster legend = Raster.blank(widthPx, labelTop + LINE_DOTS * dotPx);
    Arrays.fill(legend.pixels().array(), Raster.opaque(0, 0, 0));
    Raster caption = BitmapFont.of(scale.caption(), dotPx);
    paste(caption, legend, (widthPx - caption.widthPx()) / 2, dotPx);
    for (int x = 0; x <= lengthPx; x++) {
      upright(legend, left + x, top, bottom, FalseColour.of((double) x / lengthPx));
    }
    for (int tick = 0; tick <= INTERVALS; tick++) {
      int x = left + tick * lengthPx / INTERVALS;
      upright(legend, x, bottom, labelTop, Raster.opaque(255, 255, 255));
      Raster label = BitmapFont.of(label(scale, tick), dotPx);
      paste(label, legend, x - label.widthPx() / 2, labelTop);
    }
    return legend;
  }

  /** Rounded to a tenth of the step to the next tick, or finer. */
  static String label(ColourScale scale, int tick) {
    double value = scale.valueAt((double) tick / INTERVALS);
    double step = scale.valueAt((tick + 1.0) / INTERVALS) - value;
    int decimals = 1 - (int) Math.floor(Math.log10(step));
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static void upright(Raster picture, int column, int top, int bottom, int colour) {
    for (int row = top; row < bottom; row++) {
      picture.set(column, row, colour);
    }
  }

  /** A piece that would cross a side is moved inside. */
  private static void paste(Raster piece, Raster picture, int left, int top) {
    int inside = Math.max(0, Math.min(picture.widthPx() - piece.widthPx(), left));
    Canvas.of(piece).copyTo(Canvas.of(picture), inside, top);
  }
}
