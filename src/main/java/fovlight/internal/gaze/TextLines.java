package fovlight.internal.gaze;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines of a text too large to hold, in any common encoding and with any line end. */
final class TextLines {
  private static final int MOST_LINE_CHARS = 1 << 16;

  private final String source;
  private final Reader in;
  private final char[] buffer = new char[2 * MOST_LINE_CHARS];
  private int start;
  private int end;
  private long number;
  private char lastEnding;

  /** {@code head} is the first four bytes of {@code stream}. */
  TextLines(String source, byte[] head, InputStream stream) {
    this.source = source;
    in = new InputStreamReader(stream, charset(head));
  }

  /** Names and numbers are ASCII, so UTF-8 serves for every legacy code page too. */
  private static Charset charset(byte[] head) {
    if (head.length < 4) {
      return UTF_8;
    }
    int word = ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt();
    if (word == 0xFFFE0000 || (word & 0x00FFFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (word >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (word >>> 16 == 0xFFFE || head[1] == 0) {
      return UTF_16LE;
    }
    return word >>> 16 == 0xFEFF || head[0] == 0 ? UTF_16BE : UTF_8;
  }

  /** Null at the end. */
  @Nullable String next() throws IOException {
    if (lastEnding == '\r' && has(0) && buffer[start] == '\n') {
      start++;
    }
    if (!has(0)) {
      return null;
    }
    number++;
    int length = 0;
    lastEnding = 0;
    for (; has(length); length++) {
      char c = buffer[start + length];
      if (c == '\n' || c == '\r') {
        lastEnding = c;
        break;
      }
      if (length == MOST_LINE_CHARS) {
        throw error("the line is past the limit of 65,536 characters");
      }
      // Byte-order marks, no-break spaces (also a code page's) and a DOS end mark are padding.
      if (c == '\uFEFF' || c == '\u00A0' || c == '\uFFFD' || c == '\u001A') {
        buffer[start + length] = ' ';
      }
    }
    String line = new String(buffer, start, length);
    start += length + (lastEnding == 0 ? 0 : 1);
    return line;
  }

  /** Whether the file stopped within the last line given. */
  boolean unterminated() {
    return lastEnding == 0;
  }

  BadInputException error(String problem) {
    return new BadInputException(source + ":" + number + ": " + problem);
  }

  private boolean has(int offset) throws IOException {
    if (start + offset < end) {
      return true;
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    end += Math.max(0, in.read(buffer, end, buffer.length - end));
    return offset < end;
  }
}
