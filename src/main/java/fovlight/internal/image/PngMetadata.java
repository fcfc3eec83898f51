package fovlight.internal.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads back what {@link PngFile} wrote beside the pixels. */
public final class PngMetadata {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final long END = 0x49454E44AE426082L;
  private static final int PIXELS = 0x49444154;
  private static final int TEXT = 0x74455874;
  private static final int UNICODE_TEXT = 0x69545874;
  private static final int MAX_CHUNKS = 64;
  private static final int MAX_TEXT_BYTES = 4096;

  private PngMetadata() {}

  /** The text ahead of the pixels; nothing unless the file is a PNG that has its end. */
  public static Optional<Map<String, String>> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(in.length() - Long.BYTES);
      boolean ended = in.readLong() == END;
      in.seek(0);
      return ended && in.readLong() == SIGNATURE ? Optional.of(texts(in)) : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static Map<String, String> texts(RandomAccessFile in) throws IOException {
    Map<String, String> texts = new HashMap<>();
    for (int chunk = 0; chunk < MAX_CHUNKS; chunk++) {
      long length = Integer.toUnsignedLong(in.readInt());
      int type = in.readInt();
      long next = in.getFilePointer() + length + Integer.BYTES;
      if (type == PIXELS) {
        break;
      }
      if ((type == TEXT || type == UNICODE_TEXT) && length <= MAX_TEXT_BYTES) {
        byte[] bytes = new byte[(int) length];
        in.readFully(bytes);
        String[] entry = new String(bytes, type == TEXT ? ISO_8859_1 : UTF_8).split("\0", -1);
        texts.put(entry[0], entry[entry.length - 1]);
      }
      in.seek(next);
    }
    return texts;
  }
}
