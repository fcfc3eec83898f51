package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.image.Raster;
import java.util.Arrays;
import org.joml.Vector2dc;

/**
 * The screens between stimuli: white marks on grey. A stroke is wider than a light-field display's
 * cell, so it shows from anywhere in the eyebox, at the display's own depth.
 */
final class PromptScreens {
  private static final double GREY_LIGHT = 0.18;
  private static final double STROKE_DEG = 0.15;
  private static final int ARM_STROKES = 3;
  private static final double MAX_TEXT_SHARE = 0.95;
  private static final int WHITE = Raster.opaque(255, 255, 255);

  private final Raster blank;
  private final int strokePx;

  PromptScreens(Display display) {
    strokePx = (int) Math.max(1, Math.round(STROKE_DEG * new VisualAngles(display).pixelsPerDeg()));
    blank = Raster.blank(display.widthPx(), display.heightPx());
    for (Panel panel : display.panels()) {
      Panel.Area area = panel.area();
      int grey = Raster.opaque(grey(panel, 0), grey(panel, 1), grey(panel, 2));
      fill(blank, area.left(), area.top(), area.width(), area.height(), grey);
    }
  }

  private static int grey(Panel panel, int channel) {
    return (int) Math.round(255 * panel.response().code(channel, GREY_LIGHT));
  }

  Raster blank() {
    return blank;
  }

  /** {@code point} is in canvas widths and heights from the bottom left. */
  Raster cross(Vector2dc point) {
    Raster card = blank.copy();
    int left = (int) Math.round(point.x() * card.widthPx() - strokePx / 2.0);
    int top = (int) Math.round((1 - point.y()) * card.heightPx() - strokePx / 2.0);
    int armPx = ARM_STROKES * strokePx;
    fill(card, left - armPx, top, 2 * armPx + strokePx, strokePx, WHITE);
    fill(card, left, top - armPx, strokePx, 2 * armPx + strokePx, WHITE);
    return card;
  }

  /** In the middle, and smaller if it would not fit. */
  Raster text(String text) {
    Raster dots = BitmapFont.of(text, 1);
    Raster card = blank.copy();
    double fitting =
        Math.min(
            (double) card.widthPx() / dots.widthPx(), (double) card.heightPx() / dots.heightPx());
    int dotPx = Math.max(1, Math.min(strokePx, (int) (MAX_TEXT_SHARE * fitting)));
    int left = (card.widthPx() - dots.widthPx() * dotPx) / 2;
    int top = (card.heightPx() - dots.heightPx() * dotPx) / 2;
    for (int row = 0; row < dots.heightPx(); row++) {
      for (int column = 0; column < dots.widthPx(); column++) {
        if (dots.get(column, row) == WHITE) {
          fill(card, left + column * dotPx, top + row * dotPx, dotPx, dotPx, WHITE);
        }
      }
    }
    return card;
  }

  private static void fill(Raster card, int left, int top, int width, int height, int colour) {
    int from = Math.max(0, left);
    int to = Math.min(card.widthPx(), left + width);
    for (int row = Math.max(0, top);
        from < to && row < Math.min(card.heightPx(), top + height);
        row++) {
      Arrays.fill(
          card.pixels().array(), row * card.widthPx() + from, row * card.widthPx() + to, colour);
    }
  }
}
