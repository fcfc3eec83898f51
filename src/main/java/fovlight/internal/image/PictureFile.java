package fovlight.internal.image;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import org.lwjgl.system.MemoryUtil;

/** Reads PNG, OpenEXR, JPEG, BMP, TGA, GIF and PNM files, with no colour management. */
public final class PictureFile {
  private static final int MAX_BYTES = 1 << 30;
  private static final long MAX_PIXELS = 1L << 28;
  private static final int JPEG_START = 0xFFD8;
  private static final int JPEG_END = 0xFFD9;

  private PictureFile() {}

  /** For a file that is known to hold 8-bit codes. */
  public static Raster read(Path file) {
    return readCanvas(file).raster();
  }

  /** At the file's own depth. */
  public static Canvas readCanvas(Path file) {
    return read(file, ExrReader::light, PictureFile::decode);
  }

  /** One channel at full precision: an EXR's Z, Y, R or only one; any other file's red or grey. */
  public static ValuePicture readValues(Path file) {
    return read(file, ExrReader::values, (name, encoded) -> redOf(decode(name, encoded)));
  }

  private static ValuePicture redOf(Canvas codes) {
    float[] values = new float[codes.widthPx() * codes.heightPx()];
    for (int at = 0; at < values.length; at++) {
      int code = codes.get(at % codes.widthPx(), at / codes.widthPx(), 0);
      values[at] = (float) code / codes.format().maxCode();
    }
    return new ValuePicture(codes.widthPx(), codes.heightPx(), values, true);
  }

  static <T> T read(
      Path file, BiFunction<Path, ByteBuffer, T> exr, BiFunction<Path, ByteBuffer, T> other) {
    byte[] bytes = bytes(file);
    if (bytes.length == 0) {
      throw new BadInputException(file + ": the file is empty");
    }
    ByteBuffer encoded = MemoryUtil.memAlloc(bytes.length).put(0, bytes);
    try {
      return (ExrReader.isExr(encoded) ? exr : other).apply(file, encoded);
    } finally {
      MemoryUtil.memFree(encoded);
    }
  }

  private static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw new BadInputException(file + ": larger than the limit of 1 GiB for a picture");
      }
      return in.readNBytes(MAX_BYTES);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  static Canvas decode(Path file, ByteBuffer encoded) {
    try {
      CodedPicture picture = new CodedPicture(encoded);
      requireSize(file, picture.widthPx(), picture.heightPx());
      if (isUnendedJpeg(encoded)) {
        throw new IOException("the picture is cut short");
      }
      return picture.isSixteenBit()
          ? picture.sixteenBits(code -> deepCanvas(picture, code))
          : Canvas.of(picture.eightBits());
    } catch (IOException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static Canvas deepCanvas(CodedPicture picture, IntBinaryOperator code) {
    Canvas canvas = Canvas.blank(CanvasFormat.CODES_16, picture.widthPx(), picture.heightPx());
    for (int word = 0; word < canvas.words().capacity(); word++) {
      int channel = 2 * (word % 2);
      canvas
          .words()
          .put(
              word,
              code.applyAsInt(word / 2, channel) | code.applyAsInt(word / 2, channel + 1) << 16);
    }
    return canvas;
  }

  /**
   * Whether a JPEG is truncated, which stb would decode without complaint. Segments are skipped
   * whole, since a thumbnail has its own end marker.
   */
  private static boolean isUnendedJpeg(ByteBuffer encoded) {
    ByteBuffer bytes = encoded.duplicate().order(ByteOrder.BIG_ENDIAN);
    if (bytes.getChar(0) != JPEG_START) {
      return false;
    }
    int at = 2;
    while (at + 2 <= bytes.limit() && bytes.getChar(at) != JPEG_END) {
      int marker = bytes.getChar(at);
      boolean hasLength =
          marker >= 0xFFC0 && marker != 0xFFFF && (marker < 0xFFD0 || marker > JPEG_END);
      at += hasLength && at + 4 <= bytes.limit() ? 2 + bytes.getChar(at + 2) : 1;
    }
    return at + 2 > bytes.limit();
  }

  static void requireSize(Path file, long widthPx, long heightPx) {
    if (Math.abs((double) widthPx * heightPx) > MAX_PIXELS) {
      throw new BadInputException(
          file + ": " + widthPx + " x " + heightPx + " is past the limit of 268 million pixels");
    }
  }

  /**
   * One number a pixel, such as a depth, along rows from the top left.
   *
   * @param fractions whether they are a file's codes, from 0 to 1, and not an EXR's own floats
   */
  public record ValuePicture(int widthPx, int heightPx, float[] values, boolean fractions) {}
}
