package fovlight.internal.image;

import java.io.ByteArrayOutputStream;
import java.util.zip.Deflater;

/** Deflates the differences between neighbouring pixels, for speed before size. */
final class QuickDeflate {
  private QuickDeflate() {}

  /** A byte-aligned piece of a raw deflate stream, for data in which equal neighbours give 0. */
  static byte[] piece(byte[] raw, boolean last) {
    return deflate(new Deflater(Deflater.BEST_SPEED, true), raw, isBusy(raw, (byte) 0), last);
  }

  /** A whole zlib stream, for data in which equal neighbours give the byte {@code calm}. */
  static byte[] whole(byte[] raw, byte calm) {
    return deflate(new Deflater(Deflater.BEST_SPEED), raw, isBusy(raw, calm), true);
  }

  /**
   * Whether the data is noisy. There, searching for matches doubles the time and saves only an
   * eighth.
   */
  private static boolean isBusy(byte[] raw, byte calm) {
    int stride = 61;
    int changes = 0;
    for (int i = 0; i < raw.length; i += stride) {
      changes += raw[i] == calm ? 0 : 1;
    }
    return changes > raw.length / stride / 3;
  }

  private static byte[] deflate(Deflater deflater, byte[] raw, boolean busy, boolean last) {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream(raw.length / 2);
      byte[] piece = new byte[1 << 16];
      if (busy) {
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        // Deflater spends one call on applying a new strategy.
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
