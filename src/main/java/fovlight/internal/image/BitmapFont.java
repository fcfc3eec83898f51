package fovlight.internal.image;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.lwjgl.stb.STBEasyFont;
import org.lwjgl.system.MemoryUtil;

/** Blocky white text on black, which needs no fonts on the machine. */
public final class BitmapFont {
  private static final int MARGIN_DOTS = 2;
  private static final int QUAD_BYTES = 64;
  private static final int MAX_QUADS_A_LETTER = 16;

  private BitmapFont() {}

  /** Lines of ASCII text, with each dot of a letter {@code dotPx} pixels wide. */
  public static Raster of(String text, int dotPx) {
    String ascii = printable(text);
    int height = (STBEasyFont.stb_easy_font_height(ascii) + MARGIN_DOTS) * dotPx;
    Raster raster = Raster.blank(widthDots(text) * dotPx, height);
    int[] pixels = raster.pixels().array();
    Arrays.fill(pixels, Raster.opaque(0, 0, 0));
    ByteBuffer quads = MemoryUtil.memAlloc((ascii.length() + 1) * MAX_QUADS_A_LETTER * QUAD_BYTES);
    try {
      int count = STBEasyFont.stb_easy_font_print(MARGIN_DOTS, MARGIN_DOTS, ascii, null, quads);
      for (int at = 0; at < count * QUAD_BYTES; at += QUAD_BYTES) {
        // A quad's first and third vertices are opposite corners.
        int left = Math.round(quads.getFloat(at)) * dotPx;
        int right = Math.min(raster.widthPx(), Math.round(quads.getFloat(at + 32)) * dotPx);
        int bottom = Math.min(height, Math.round(quads.getFloat(at + 36)) * dotPx);
        for (int row = Math.round(quads.getFloat(at + 4)) * dotPx; row < bottom; row++) {
          int start = row * raster.widthPx();
          Arrays.fill(pixels, start + left, start + right, Raster.opaque(255, 255, 255));
        }
      }
    } finally {
      MemoryUtil.memFree(quads);
    }
    return raster;
  }

  public static int widthDots(String text) {
    return STBEasyFont.stb_easy_font_width(printable(text)) + 2 * MARGIN_DOTS;
  }

  private static String printable(String text) {
    return text.replaceAll("[^ -~\n]", "?");
  }
}
