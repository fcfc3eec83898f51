package fovlight.internal.image;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/**
 * Reads a PNG or an EXR for the panels, where a wrong pixel would go unnoticed: a PNG's checksums
 * are verified, which stb leaves out.
 */
public final class FramePicture {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int END = 0x49454E44;
  private static final int PNG_HEAD_BYTES = 24;
  private static final int CHUNK_FRAME_BYTES = 12;

  public record Size(int widthPx, int heightPx) {
    @Override
    public String toString() {
      return widthPx + " x " + heightPx;
    }
  }

  private FramePicture() {}

  /** From the header alone. */
  public static Size size(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      ByteBuffer head = ByteBuffer.wrap(in.readNBytes(ExrMetadata.MAX_HEADER_BYTES));
      return ExrReader.isExr(head)
          ? ExrMetadata.size(head).orElseThrow(() -> cutShort(file))
          : pngSize(file, head);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static Size pngSize(Path file, ByteBuffer bytes) {
    if (bytes.limit() < PNG_HEAD_BYTES || bytes.getLong(0) != SIGNATURE) {
      throw new BadInputException(
          file + (bytes.limit() == 0 ? ": the file is empty" : ": not a PNG or EXR picture"));
    }
    return new Size(bytes.getInt(16), bytes.getInt(20));
  }

  public static Canvas read(Path file, Size expected) {
    Canvas canvas = PictureFile.read(file, ExrReader::light, FramePicture::decodePng);
    if (!new Size(canvas.widthPx(), canvas.heightPx()).equals(expected)) {
      throw new BadInputException(file + ": no longer " + expected + " pixels");
    }
    return canvas;
  }

  private static Canvas decodePng(Path file, ByteBuffer encoded) {
    verify(file, encoded.duplicate().order(ByteOrder.BIG_ENDIAN));
    return PictureFile.decode(file, encoded);
  }

  private static void verify(Path file, ByteBuffer bytes) {
    for (int at = Long.BYTES, type = 0; type != END; ) {
      int left = bytes.limit() - at - CHUNK_FRAME_BYTES;
      int length = left < 0 ? -1 : bytes.getInt(at);
      if (length < 0 || length > left) {
        throw cutShort(file);
      }
      CRC32 sum = new CRC32();
      sum.update(bytes.slice(at + 4, length + 4));
      if ((int) sum.getValue() != bytes.getInt(at + 8 + length)) {
        throw new BadInputException(file + ": the picture is damaged (a checksum is wrong)");
      }
      type = bytes.getInt(at + 4);
      at += length + CHUNK_FRAME_BYTES;
    }
  }

  private static BadInputException cutShort(Path file) {
    return new BadInputException(file + ": the picture is cut short");
  }
}
