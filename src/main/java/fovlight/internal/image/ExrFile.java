package fovlight.internal.image;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes OpenEXR files of half floats in ZIP-compressed scan lines, on all cores and straight from
 * the canvas. TinyEXR, which reads them, would take one core and a copy of the picture.
 */
final class ExrFile {
  static final int MAGIC = 20_000_630;
  static final int BLOCK_ROWS = 16;

  private static final int VERSION = 2;
  private static final int HALF = 1;
  private static final byte ZIP = 3;
  private static final byte TOP_ROW_FIRST = 0;
  private static final byte NO_CHANGE = (byte) 128;

  private ExrFile() {}

  /** A metadata key is 1 to 31 printable ASCII characters. */
  static void encode(OutputStream out, Canvas light, Map<String, String> metadata)
      throws IOException {
    long offset = header(out, light, metadata);
    List<byte[]> blocks =
        IntStream.range(0, (light.heightPx() + BLOCK_ROWS - 1) / BLOCK_ROWS)
            .parallel()
            .mapToObj(block -> compress(light, block * BLOCK_ROWS))
            .toList();
    offset += (long) Long.BYTES * blocks.size();
    for (byte[] block : blocks) {
      out.write(ints((int) offset, (int) (offset >> 32)));
      offset += 2L * Integer.BYTES + block.length;
    }
    for (int i = 0; i < blocks.size(); i++) {
      out.write(ints(i * BLOCK_ROWS, blocks.get(i).length));
      out.write(blocks.get(i));
    }
  }

  /** Writes the header, and returns its length in bytes. */
  private static long header(OutputStream out, Canvas light, Map<String, String> metadata)
      throws IOException {
    ByteBuffer channels = ByteBuffer.allocate(3 * 18 + 1);
    for (String name : List.of("B", "G", "R")) {
      // After the type: not perceptually linear, and a sample in every column and row.
      channels.put((name + "\0").getBytes(US_ASCII)).put(ints(HALF, 0, 1, 1));
    }
    byte[] window = ints(0, 0, light.widthPx() - 1, light.heightPx() - 1);
    byte[] one = ints(Float.floatToIntBits(1));
    out.write(ints(MAGIC, VERSION));
    long length = 2L * Integer.BYTES;
    length += attribute(out, "channels", "chlist", channels.array());
    length += attribute(out, "compression", "compression", ZIP);
    length += attribute(out, "dataWindow", "box2i", window);
    length += attribute(out, "displayWindow", "box2i", window);
    length += attribute(out, "lineOrder", "lineOrder", TOP_ROW_FIRST);
    length += attribute(out, "pixelAspectRatio", "float", one);
    length += attribute(out, "screenWindowCenter", "v2f", ints(0, 0));
    length += attribute(out, "screenWindowWidth", "float", one);
    for (Map.Entry<String, String> entry : new TreeMap<>(metadata).entrySet()) {
      length += attribute(out, entry.getKey(), "string", entry.getValue().getBytes(UTF_8));
    }
    out.write(0);
    return length + 1;
  }

  private static int attribute(OutputStream out, String name, String type, byte... value)
      throws IOException {
    if (!name.matches("[ -~]{1,31}")) {
      throw new IllegalArgumentException("not an EXR attribute's name: " + name);
    }
    byte[] names = (name + "\0" + type + "\0").getBytes(US_ASCII);
    out.write(names);
    out.write(ints(value.length));
    out.write(value);
    return names.length + Integer.BYTES + value.length;
  }

  /**
   * OpenEXR's ZIP scheme: low bytes, then high bytes, delta-coded and deflated. A block that does
   * not shrink is stored raw.
   */
  private static byte[] compress(Canvas light, int firstRow) {
    short[] halves = halves(light, firstRow);
    byte[] steps = new byte[2 * halves.length];
    int low = NO_CHANGE;
    int high = halves[halves.length - 1];
    for (int i = 0; i < halves.length; i++) {
      steps[i] = (byte) (halves[i] - low + NO_CHANGE);
      steps[halves.length + i] = (byte) ((halves[i] >> 8) - high + NO_CHANGE);
      low = halves[i];
      high = halves[i] >> 8;
    }
    byte[] deflated = QuickDeflate.whole(steps, NO_CHANGE);
    if (deflated.length < steps.length) {
      return deflated;
    }
    ByteBuffer raw = ByteBuffer.allocate(steps.length);
    raw.order(LITTLE_ENDIAN).asShortBuffer().put(halves);
    return raw.array();
  }

  /** A block's rows, each as all its blue, then green, then red. */
  private static short[] halves(Canvas light, int firstRow) {
    int width = light.widthPx();
    int rows = Math.min(BLOCK_ROWS, light.heightPx() - firstRow);
    short[] halves = new short[3 * width * rows];
    int[] words = new int[light.rowWords()];
    for (int row = 0; row < rows; row++) {
      light.words().get((firstRow + row) * words.length, words);
      for (int x = 0, at = 3 * width * row; x < width; x++, at++) {
        halves[at] = (short) words[2 * x + 1];
        halves[at + width] = (short) (words[2 * x] >> 16);
        halves[at + 2 * width] = (short) words[2 * x];
      }
    }
    return halves;
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    bytes.order(LITTLE_ENDIAN).asIntBuffer().put(values);
    return bytes.array();
  }
}
