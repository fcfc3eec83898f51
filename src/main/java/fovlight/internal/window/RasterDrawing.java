package fovlight.internal.window;

import fovlight.internal.image.Raster;
import java.nio.IntBuffer;
import org.lwjgl.stb.STBImageResize;
import org.lwjgl.system.MemoryUtil;

/** Scaling, tinting and marking pictures on the host, for previews and status displays. */
public final class RasterDrawing {
  private static final int LOW_BITS_CLEARED = 0x00FEFEFE;

  private RasterDrawing() {}

  /** Scales by nearest neighbour. */
  public static Raster resized(Raster source, int widthPx, int heightPx) {
    Raster result = Raster.blank(widthPx, heightPx);
    for (int row = 0; row < heightPx; row++) {
      int from = row * source.heightPx() / heightPx;
      for (int column = 0; column < widthPx; column++) {
        result.set(column, row, source.get(column * source.widthPx() / widthPx, from));
      }
    }
    return result;
  }

  /** Scales with a low-pass filter, in linear light. */
  public static Raster filtered(Raster source, int widthPx, int heightPx) {
    IntBuffer pixels = source.pixels().slice(0, source.widthPx() * source.heightPx());
    IntBuffer from = pixels.isDirect() ? pixels : MemoryUtil.memAllocInt(pixels.limit());
    IntBuffer to = MemoryUtil.memAllocInt(widthPx * heightPx);
    try {
      if (!pixels.isDirect()) {
        from.put(0, pixels, 0, pixels.limit());
      }
      STBImageResize.nstbir_resize_uint8_srgb(
          MemoryUtil.memAddress(from),
          source.widthPx(),
          source.heightPx(),
          0,
          MemoryUtil.memAddress(to),
          widthPx,
          heightPx,
          0,
          STBImageResize.STBIR_4CHANNEL);
      return new Raster(widthPx, heightPx, to).copy();
    } finally {
      MemoryUtil.memFree(to);
      if (!pixels.isDirect()) {
        MemoryUtil.memFree(from);
      }
    }
  }

  /** One of a row of dots that are white and black in turn, so that they show on any picture. */
  public static void dot(Raster picture, double x, double y, int number, int sidePx) {
    for (int i = 0; i < sidePx * sidePx; i++) {
      int down = i / sidePx;
      double column = x + i % sidePx - (sidePx - 1) / 2.0;
      double row = y + down - (sidePx - 1) / 2.0;
      if (column >= 0 && column < picture.widthPx() && row >= 0 && row < picture.heightPx()) {
        picture.set((int) column, (int) row, number % 2 == 0 ? -1 : Raster.opaque(0, 0, 0));
      }
    }
  }

  static int mean(int pixel, int other) {
    return 0xFF000000 | ((pixel & LOW_BITS_CLEARED) + (other & LOW_BITS_CLEARED)) >> 1;
  }

  /** Mixes {@code tint}, stretched to fit, into the picture. */
  public static void tint(Raster picture, Raster tint) {
    Raster fitted = resized(tint, picture.widthPx(), picture.heightPx());
    for (int i = 0; i < picture.widthPx() * picture.heightPx(); i++) {
      picture.pixels().put(i, mean(picture.pixels().get(i), fitted.pixels().get(i)));
    }
  }
}
