package fovlight.internal.image;

import static fovlight.internal.io.ByteBuffers.take;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads back what {@link ExrFile} wrote beside the pixels. */
final class ExrMetadata {
  static final int MAX_HEADER_BYTES = 1 << 16;

  private record Header(Map<String, String> texts, FramePicture.Size size) {}

  private ExrMetadata() {}

  /** The text attributes; nothing unless the file is an EXR that ends where its last block does. */
  static Optional<Map<String, String>> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      ByteBuffer head = read(in, 0, (int) Math.min(in.length(), MAX_HEADER_BYTES));
      if (!ExrReader.isExr(head)) {
        return Optional.empty();
      }
      Header header = header(head);
      long lastBlock = (header.size.heightPx() - 1L) / ExrFile.BLOCK_ROWS;
      long entry = head.position() + lastBlock * Long.BYTES;
      long sizeAt = read(in, entry, Long.BYTES).getLong() + Integer.BYTES;
      long end = sizeAt + Integer.BYTES + read(in, sizeAt, Integer.BYTES).getInt();
      return end == in.length() ? Optional.of(header.texts) : Optional.empty();
    } catch (IOException | BufferUnderflowException unreadable) {
      return Optional.empty();
    }
  }

  /** Nothing if the header does not end within these first bytes of an EXR. */
  static Optional<FramePicture.Size> size(ByteBuffer head) {
    try {
      return Optional.of(header(head.order(ByteOrder.LITTLE_ENDIAN)).size);
    } catch (BufferUnderflowException cutShort) {
      return Optional.empty();
    }
  }

  private static Header header(ByteBuffer head) {
    // The magic number and the version.
    take(head, 2 * Integer.BYTES);
    Map<String, String> texts = new HashMap<>();
    FramePicture.Size size = new FramePicture.Size(0, 0);
    for (String name = word(head); !name.isEmpty(); name = word(head)) {
      String type = word(head);
      ByteBuffer value = take(head, head.getInt());
      if (type.equals("string")) {
        texts.put(name, UTF_8.decode(value).toString());
      } else if (name.equals("dataWindow")) {
        int left = value.getInt();
        int top = value.getInt();
        size = new FramePicture.Size(value.getInt() - left + 1, value.getInt() - top + 1);
      }
    }
    return new Header(texts, size);
  }

  private static ByteBuffer read(RandomAccessFile in, long at, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.seek(at);
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String word(ByteBuffer bytes) {
    StringBuilder word = new StringBuilder();
    for (byte next = bytes.get(); next != 0; next = bytes.get()) {
      word.append((char) next);
    }
    return word.toString();
  }
}
