package fovlight.internal.output;

import fovlight.internal.io.Raster;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/** Some rows of a PNG, filtered and deflated alone. Strips end on a byte, so they simply join. */
record PngStrip(byte[] deflated, int adler, int rawBytes) {
  private static final int STRIP_PIXELS = 1 << 17;
  private static final int ADLER_MODULUS = 65_521;
  private static final byte FILTER_UP = 2;

  static List<PngStrip> compress(Raster image) {
    int rows = Math.max(1, STRIP_PIXELS / image.widthPx());
    return IntStream.range(0, (image.heightPx() + rows - 1) / rows)
        .parallel()
        .mapToObj(i -> compress(image, i * rows, Math.min(image.heightPx(), (i + 1) * rows)))
        .toList();
  }

  /** The Adler-32 sum of all strips' raw bytes, from each strip's own. */
  static int joinedAdler(List<PngStrip> strips) {
    long low = 1;
    long high = 0;
    for (PngStrip strip : strips) {
      high = Math.floorMod(high + (strip.adler >>> 16) + (low - 1) * strip.rawBytes, ADLER_MODULUS);
      low = Math.floorMod(low + (strip.adler & 0xFFFF) - 1, ADLER_MODULUS);
    }
    return (int) (high << 16 | low);
  }

  private static PngStrip compress(Raster image, int firstRow, int endRow) {
    int width = image.widthPx();
    int rowBytes = 1 + 3 * width;
    byte[] raw = new byte[(endRow - firstRow) * rowBytes];
    int[] above = new int[width];
    int[] pixels = new int[width];
    if (firstRow > 0) {
      image.pixels().get((firstRow - 1) * width, above);
    }
    for (int row = firstRow; row < endRow; row++) {
      image.pixels().get(row * width, pixels);
      filter(pixels, above, raw, (row - firstRow) * rowBytes);
      System.arraycopy(pixels, 0, above, 0, width);
    }
    Adler32 adler = new Adler32();
    adler.update(raw);
    return new PngStrip(
        deflate(raw, endRow == image.heightPx()), (int) adler.getValue(), raw.length);
  }

  private static void filter(int[] pixels, int[] above, byte[] raw, int start) {
    raw[start] = FILTER_UP;
    for (int x = 0, at = start + 1; x < pixels.length; x++, at += 3) {
      int pixel = pixels[x];
      int up = above[x];
      raw[at] = (byte) (pixel - up);
      raw[at + 1] = (byte) ((pixel >> 8) - (up >> 8));
      raw[at + 2] = (byte) ((pixel >> 16) - (up >> 16));
    }
  }

  /** In fine texture, looking for repeats doubles the time and saves only an eighth. */
  private static boolean isBusy(byte[] raw) {
    int stride = 61;
    int changes = 0;
    for (int i = 0; i < raw.length; i += stride) {
      changes += raw[i] == 0 ? 0 : 1;
    }
    return changes > raw.length / stride / 3;
  }

  private static byte[] deflate(byte[] raw, boolean last) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream(raw.length / 2);
      byte[] piece = new byte[1 << 16];
      if (isBusy(raw)) {
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        // A new strategy takes a call of its own.
        out.write(piece, 0, deflater.deflate(piece));
      }
      deflater.setInput(raw);
      if (last) {
        deflater.finish();
      }
      int count;
      do {
        count = deflater.deflate(piece, 0, piece.length, Deflater.SYNC_FLUSH);
        out.write(piece, 0, count);
      } while (last ? !deflater.finished() : count == piece.length);
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
