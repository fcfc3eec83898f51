package fovlight.internal.window;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;

/** Smooth text in Liberation Sans, which comes in PDFBox's jar and so needs no installed font. */
public final class Typeface {
  public static final Typeface SANS =
      new Typeface("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");

  private final STBTTFontinfo font = STBTTFontinfo.create();

  /** stb reads from this for as long as the font is used. */
  private final ByteBuffer file;

  /** If the resource cannot be read, the text is set in {@link BitmapFont}. */
  Typeface(String resource) {
    byte[] bytes = read(resource);
    file = ByteBuffer.allocateDirect(bytes.length).put(0, bytes);
    if (bytes.length > 0 && !STBTruetype.stbtt_InitFont(font, file)) {
      file.limit(0);
    }
  }

  private static byte[] read(String resource) {
    try (InputStream in = Typeface.class.getResourceAsStream(resource)) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }

  /** Sets one line over the picture, clipped to it, and returns the column at which it ends. */
  public float draw(
      Raster picture, String text, float leftPx, int baselinePx, int sizePx, int colour) {
    if (!file.hasRemaining()) {
      Raster plain = BitmapFont.of(text, 1);
      int top = baselinePx - plain.heightPx();
      Area at = new Area((int) leftPx, top, plain.widthPx(), plain.heightPx());
      blend(picture, at, i -> plain.pixels().get(i) & 0xFF, colour);
      return at.right();
    }
    float scale = STBTruetype.stbtt_ScaleForMappingEmToPixels(font, sizePx);
    float x = leftPx;
    int[] advance = new int[1];
    for (int letter : text.codePoints().toArray()) {
      drawLetter(picture, letter, x, baselinePx, scale, colour);
      STBTruetype.stbtt_GetCodepointHMetrics(font, letter, advance, null);
      x += advance[0] * scale;
    }
    return x;
  }

  private void drawLetter(
      Raster picture, int letter, float x, int baselinePx, float scale, int colour) {
    int[] width = new int[1];
    int[] height = new int[1];
    int[] left = new int[1];
    int[] top = new int[1];
    ByteBuffer coverage =
        STBTruetype.stbtt_GetCodepointBitmapSubpixel(
            font, scale, scale, x % 1, 0, letter, width, height, left, top);
    if (coverage != null) {
      Area at = new Area((int) x + left[0], baselinePx + top[0], width[0], height[0]);
      blend(picture, at, i -> coverage.get(i) & 0xFF, colour);
      STBTruetype.stbtt_FreeBitmap(coverage);
    }
  }

  private static void blend(Raster picture, Area at, IntUnaryOperator coverage, int colour) {
    Area whole = new Area(0, 0, picture.widthPx(), picture.heightPx());
    for (int i = 0; i < at.width() * at.height(); i++) {
      int column = at.left() + i % at.width();
      int row = at.top() + i / at.width();
      if (whole.contains(column, row)) {
        picture.set(column, row, mix(picture.get(column, row), colour, coverage.applyAsInt(i)));
      }
    }
  }

  private static int mix(int under, int over, int coverage) {
    int mixed = Raster.opaque(0, 0, 0);
    for (int channel = 0; channel < 3; channel++) {
      int from = Raster.channel(under, channel);
      mixed |= (from + (Raster.channel(over, channel) - from) * coverage / 255) << (8 * channel);
    }
    return mixed;
  }
}
