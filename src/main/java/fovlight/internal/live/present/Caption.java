package fovlight.internal.live.present;

import fovlight.internal.image.Raster;
import fovlight.internal.window.Typeface;
import java.util.Arrays;

/**
 * The text under the preview's picture. Each part may be empty, or hold several lines.
 *
 * @param keys in which a word that starts with a small letter is an action, and any other a key
 */
public record Caption(String heading, String keys, String status) {
  static final int BACKGROUND = Raster.opaque(22, 24, 28);

  private static final int BRIGHT = Raster.opaque(240, 240, 240);
  private static final int DIM = Raster.opaque(158, 164, 174);
  private static final int STATUS = Raster.opaque(255, 208, 120);
  private static final int SIZE_PX = 16;
  private static final int LINE_PX = 21;
  private static final int MARGIN_PX = 12;

  Raster draw(int widthPx, int heightPx) {
    Raster bar = Raster.blank(widthPx, heightPx);
    Arrays.fill(bar.pixels().array(), BACKGROUND);
    int baselinePx = LINE_PX;
    for (String line : heading.lines().toList()) {
      Typeface.SANS.draw(bar, line, MARGIN_PX, baselinePx, SIZE_PX, BRIGHT);
      baselinePx += LINE_PX;
    }
    for (String line : keys.lines().toList()) {
      float x = MARGIN_PX;
      for (String word : line.replace("   ", "      ").split("(?<= )(?! )", -1)) {
        int colour = word.matches("[a-z].*") ? DIM : BRIGHT;
        x = Typeface.SANS.draw(bar, word, x, baselinePx, SIZE_PX, colour);
      }
      baselinePx += LINE_PX;
    }
    for (String line : status.lines().toList()) {
      Typeface.SANS.draw(bar, line, MARGIN_PX, baselinePx, SIZE_PX, STATUS);
      baselinePx += LINE_PX;
    }
    return bar;
  }
}
