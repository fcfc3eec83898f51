package fovlight.internal.image;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Writes 8- and 16-bit RGB PNG files, on all cores. The bytes do not depend on the number of cores.
 */
public final class PngFile {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};
  private static final byte TRUE_COLOUR = 2;

  private PngFile() {}

  public static void write(Path file, Raster image) {
    write(file, image, Map.of());
  }

  /** Alpha is dropped. A metadata key is 1 to 79 printable ASCII characters. */
  public static void write(Path file, Raster image, Map<String, String> metadata) {
    AtomicFile.write(file, out -> encode(out, Canvas.of(image), metadata));
  }

  static void encode(OutputStream out, Canvas image, Map<String, String> metadata)
      throws IOException {
    out.write(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(image.widthPx()).putInt(image.heightPx());
    byte bitDepth = (byte) (image.format() == CanvasFormat.CODES_8 ? 8 : 16);
    chunk(out, "IHDR", header.put(bitDepth).put(TRUE_COLOUR).array());
    for (Map.Entry<String, String> entry : new TreeMap<>(metadata).entrySet()) {
      text(out, entry.getKey(), entry.getValue());
    }
    chunk(out, "IDAT", ZLIB_HEADER);
    int adler = PngStrip.compress(image, deflated -> chunk(out, "IDAT", deflated));
    chunk(out, "IDAT", bigEndian(adler));
    chunk(out, "IEND", new byte[0]);
  }

  private static void text(OutputStream out, String key, String value) throws IOException {
    if (!key.matches("[ -~]{1,79}")) {
      throw new IllegalArgumentException("not a PNG keyword: " + key);
    }
    String text = value.replace('\0', ' ');
    if (US_ASCII.newEncoder().canEncode(text)) {
      chunk(out, "tEXt", (key + "\0" + text).getBytes(US_ASCII));
    } else {
      // Between the key and the text: not compressed, no language, no translated key.
      chunk(out, "iTXt", (key + "\0\0\0\0\0" + text).getBytes(UTF_8));
    }
  }

  private static void chunk(OutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(US_ASCII);
    CRC32 crc = new CRC32();
    crc.update(name);
    crc.update(data);
    out.write(bigEndian(data.length));
    out.write(name);
    out.write(data);
    out.write(bigEndian((int) crc.getValue()));
  }

  private static byte[] bigEndian(int value) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
  }
}
