package fovlight.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The lines of a text too large to hold, in any common encoding and with any line end. */
final class TextLines {
  private static final int MAX_LINE_CHARS = 1 << 16;

  private final String source;
  private final InputStream stream;
  private final char[] buffer = new char[2 * MAX_LINE_CHARS];
  private @Nullable Reader in;
  private boolean wide;
  private int start;
  private int end;
  private long number;
  private char lastEnding;

  TextLines(String source, InputStream stream) {
    this.source = source;
    this.stream = stream;
  }

  /** The next line, or null at the end of the file. */
  @Nullable String next() {
    if (lastEnding == '\r' && has(0) && buffer[start] == '\n') {
      start++;
    }
    if (!has(0)) {
      return null;
    }
    number++;
    int length = 0;
    boolean plain = true;
    lastEnding = 0;
    for (; has(length); length++) {
      char c = buffer[start + length];
      if (c == '\n' || c == '\r') {
        lastEnding = c;
        break;
      }
      if (length == MAX_LINE_CHARS) {
        throw error("the line is past the limit of 65,536 characters");
      }
      plain &= c < 0x80 && c != '\u001A';
    }
    String line = new String(buffer, start, length);
    start += length + (lastEnding == 0 ? 0 : 1);
    return plain ? line : decoded(line);
  }

  /** Byte-order marks, no-break spaces and a DOS end mark are padding. */
  private String decoded(String line) {
    String text = wide ? line : CodePages.utf8OrWestern(line.getBytes(ISO_8859_1));
    return text.replace('\uFEFF', ' ').replace('\u00A0', ' ').replace('\u001A', ' ');
  }

  /** Whether the last line returned had no line end, as in a file that was cut short. */
  boolean unterminated() {
    return lastEnding == 0;
  }

  long number() {
    return number;
  }

  BadInputException error(String problem) {
    return new BadInputException(source + ":" + number + ": " + problem);
  }

  private boolean has(int offset) {
    if (start + offset < end) {
      return true;
    }
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    try {
      in = in == null ? open() : in;
      end += Math.max(0, in.read(buffer, end, buffer.length - end));
    } catch (IOException e) {
      throw BadInputException.cannot("read", source, e);
    }
    return offset < end;
  }

  /** 8-bit text is read as Latin-1, and each line is then decoded as UTF-8 or Windows-1252. */
  private Reader open() throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(stream, 4);
    byte[] head = bytes.readNBytes(4);
    bytes.unread(head);
    Optional<Charset> charset = TextFiles.wideCharset(head);
    wide = charset.isPresent();
    return new InputStreamReader(bytes, charset.orElse(ISO_8859_1));
  }

  void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw BadInputException.cannot("read", source, e);
    }
  }
}
