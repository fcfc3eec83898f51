package fovlight.internal.scene.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fovlight.internal.io.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Reads the model files that must be held whole. */
public final class ModelBytes {
  private static final int MAX_BYTES = 1 << 30;

  private ModelBytes() {}

  /** The file's content, unpacked if it is gzipped. */
  public static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      requireSize(file, Files.size(file));
      byte[] bytes = drain(file, in);
      boolean zipped = bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
      return zipped ? drain(file, new GZIPInputStream(new ByteArrayInputStream(bytes))) : bytes;
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Unpacks the zlib stream that fills the rest of {@code packed}, and keeps its byte order. */
  public static ByteBuffer inflate(Path file, ByteBuffer packed) throws IOException {
    var stream =
        new ByteArrayInputStream(
            packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
    return ByteBuffer.wrap(drain(file, new InflaterInputStream(stream))).order(packed.order());
  }

  private static byte[] drain(Path file, InputStream stream) throws IOException {
    try (InputStream in = stream) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      requireSize(file, bytes.length);
      return bytes;
    }
  }

  private static void requireSize(Path file, long bytes) {
    if (bytes > MAX_BYTES) {
      throw new BadInputException(file + ": larger than the limit of 1 GiB for this format");
    }
  }

  /** The first bytes as characters, without the zeros of wide text. */
  public static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(128), ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }
}
