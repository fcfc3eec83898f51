package fovlight.internal.image;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Adler32;

/** Some rows of a PNG, filtered and deflated alone. Strips end on a byte, so they simply join. */
record PngStrip(byte[] deflated, int adler, int rawBytes) {
  private static final int STRIP_PIXELS = 1 << 17;
  private static final int STRIPS_A_CORE = 4;
  private static final int ADLER_MODULUS = 65_521;
  private static final byte FILTER_UP = 2;

  /** Takes each strip, in order. */
  interface Sink {
    void accept(byte[] deflated) throws IOException;
  }

  /**
   * Returns the Adler-32 sum of the raw bytes. Only a few strips are held at once: a whole frame's
   * would outlive Java's young heap, and a sequence's memory would climb.
   */
  static int compress(Canvas image, Sink sink) throws IOException {
    int rows = Math.max(1, STRIP_PIXELS / image.widthPx());
    int count = (image.heightPx() + rows - 1) / rows;
    int batch = STRIPS_A_CORE * Runtime.getRuntime().availableProcessors();
    int sum = 1;
    for (int first = 0; first < count; first += batch) {
      List<PngStrip> strips =
          IntStream.range(first, Math.min(count, first + batch))
              .parallel()
              .mapToObj(i -> compress(image, i * rows, Math.min(image.heightPx(), (i + 1) * rows)))
              .toList();
      for (PngStrip strip : strips) {
        sink.accept(strip.deflated);
        sum = strip.adlerAfter(sum);
      }
    }
    return sum;
  }

  private int adlerAfter(int before) {
    long low = before & 0xFFFF;
    int high =
        Math.floorMod((before >>> 16) + (adler >>> 16) + (low - 1) * rawBytes, ADLER_MODULUS);
    return high << 16 | Math.floorMod(low + (adler & 0xFFFF) - 1, ADLER_MODULUS);
  }

  private static PngStrip compress(Canvas image, int firstRow, int endRow) {
    int rowWords = image.rowWords();
    int rowBytes = 1 + 3 * rowWords;
    byte[] raw = new byte[(endRow - firstRow) * rowBytes];
    int[] above = new int[rowWords];
    int[] pixels = new int[rowWords];
    if (firstRow > 0) {
      image.words().get((firstRow - 1) * rowWords, above);
    }
    for (int row = firstRow; row < endRow; row++) {
      image.words().get(row * rowWords, pixels);
      int start = (row - firstRow) * rowBytes;
      if (image.format() == CanvasFormat.CODES_8) {
        filter(pixels, above, raw, start);
      } else {
        filterDeep(pixels, above, raw, start);
      }
      System.arraycopy(pixels, 0, above, 0, rowWords);
    }
    Adler32 adler = new Adler32();
    adler.update(raw);
    return new PngStrip(
        QuickDeflate.piece(raw, endRow == image.heightPx()), (int) adler.getValue(), raw.length);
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

  /** The same for 16-bit codes, whose high byte comes first. */
  private static void filterDeep(int[] words, int[] above, byte[] raw, int start) {
    raw[start] = FILTER_UP;
    for (int i = 0, at = start + 1; i < words.length; i += 2, at += 6) {
      raw[at] = (byte) ((words[i] >> 8) - (above[i] >> 8));
      raw[at + 1] = (byte) (words[i] - above[i]);
      raw[at + 2] = (byte) ((words[i] >> 24) - (above[i] >> 24));
      raw[at + 3] = (byte) ((words[i] >> 16) - (above[i] >> 16));
      raw[at + 4] = (byte) ((words[i + 1] >> 8) - (above[i + 1] >> 8));
      raw[at + 5] = (byte) (words[i + 1] - above[i + 1]);
    }
  }
}
