package fovlight.internal.image;

import java.nio.IntBuffer;

/**
 * An 8-bit picture, row 0 on top. A pixel is {@code 0xAABBGGRR}, which is the bytes R, G, B, A in
 * little-endian memory. The buffer may be device memory that is mapped, so read it by index.
 */
public record Raster(int widthPx, int heightPx, IntBuffer pixels) {
  public static Raster blank(int widthPx, int heightPx) {
    return new Raster(widthPx, heightPx, IntBuffer.allocate(widthPx * heightPx));
  }

  public static int opaque(int red, int green, int blue) {
    return 0xFF000000 | blue << 16 | green << 8 | red;
  }

  /** Channel 0 is red, 1 green, 2 blue and 3 alpha. */
  public static int channel(int pixel, int channel) {
    return pixel >>> (8 * channel) & 0xFF;
  }

  public int get(int column, int row) {
    return pixels.get(row * widthPx + column);
  }

  public void set(int column, int row, int pixel) {
    pixels.put(row * widthPx + column, pixel);
  }

  /** A copy on the Java heap, which outlives a mapping. */
  public Raster copy() {
    Raster copy = blank(widthPx, heightPx);
    pixels.get(0, copy.pixels.array());
    return copy;
  }
}
