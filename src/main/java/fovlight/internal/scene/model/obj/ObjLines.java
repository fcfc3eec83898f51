package fovlight.internal.scene.model.obj;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Walks the lines and words of an OBJ or MTL file as bytes, making no object for a number. */
public final class ObjLines implements AutoCloseable {
  private static final int MAX_LINE_BYTES = 16 << 20;
  private static final int MAX_WIDE_BYTES = 1 << 30;
  private static final double[] POWERS_OF_TEN =
      IntStream.range(0, 23).mapToDouble(n -> Math.pow(10, n)).toArray();

  private final Path file;
  private final InputStream in;
  private final byte[] chunk = new byte[1 << 16];
  private int chunkAt;
  private int chunkEnd;
  private boolean afterReturn;
  private byte[] line = new byte[256];
  private int at;
  private int end;
  private int lineNumber;

  public ObjLines(Path file) throws IOException {
    this.file = file;
    in =
        isWide(file)
            ? new ByteArrayInputStream(
                TextFiles.read(file, MAX_WIDE_BYTES).getBytes(StandardCharsets.UTF_8))
            : Files.newInputStream(file);
  }

  /** Whether the file starts as UTF-16 or UTF-32 text does. */
  public static boolean isWide(Path file) throws IOException {
    try (InputStream start = Files.newInputStream(file)) {
      byte[] head = start.readNBytes(2);
      return head.length == 2 && (head[0] == 0 || head[1] == 0 || (head[0] & 0xFE) == 0xFE);
    }
  }

  /** Moves to the next line, with any continuation joined on; false at the file's end. */
  public boolean next() throws IOException {
    at = 0;
    end = 0;
    lineNumber++;
    while (chunkAt < chunkEnd || refill()) {
      byte b = chunk[chunkAt++];
      boolean secondOfPair = afterReturn && b == '\n';
      afterReturn = b == '\r';
      if (b != '\n' && b != '\r') {
        append(b);
      } else if (!secondOfPair) {
        if (end == 0 || line[end - 1] != '\\' || line[0] == '#' || endsInsideALetter()) {
          return true;
        }
        line[end - 1] = ' ';
        lineNumber++;
      }
    }
    return end > 0;
  }

  /** In Shift-JIS, GBK and Big5, a letter's second byte can be that of a backslash. */
  private boolean endsInsideALetter() {
    return end > 1 && line[end - 2] < 0;
  }

  private boolean refill() throws IOException {
    chunkAt = 0;
    chunkEnd = in.read(chunk);
    return chunkEnd > 0;
  }

  private void append(byte b) {
    if (end == line.length) {
      if (end >= MAX_LINE_BYTES) {
        throw error("the line is longer than the limit of 16 MiB");
      }
      line = Arrays.copyOf(line, 2 * end);
    }
    line[end++] = b;
    if (b == (byte) 0xA0
        && end > 1
        && line[end - 2] == (byte) 0xC2
        && (end == 2 || line[end - 3] >= 0)) {
      line[--end - 1] = ' '; // A no-break space, unless it is in a run of a code page's letters.
    } else if (b == (byte) 0xBF && end == 3 && line[0] == (byte) 0xEF) {
      end = 0; // Skip a UTF-8 byte-order mark.
    }
  }

  /** Skips blanks; false if only a comment, or nothing, is left. */
  public boolean hasWord() {
    while (at < end && isBlank(at)) {
      at++;
    }
    return at < end && line[at] != '#';
  }

  /** Takes the next word if it is this lower-case keyword, in any case. */
  public boolean take(String keyword) {
    int after = hasWord() ? at + keyword.length() : end + 1;
    boolean same = after <= end && isBlank(after);
    for (int i = 0; same && i < keyword.length(); i++) {
      same = Character.toLowerCase(line[at + i]) == keyword.charAt(i);
    }
    at = same ? after : at;
    return same;
  }

  /** Consumes this character if it is the very next one. */
  public boolean take(char character) {
    boolean same = at < end && line[at] == character;
    at += same ? 1 : 0;
    return same;
  }

  /** The rest of the line, without the blanks around it. */
  public String rest() {
    return TextFiles.decode(Arrays.copyOfRange(line, at, end)).strip();
  }

  /** The integer that starts at the cursor; 0 if there is none. */
  public int index() {
    int sign = takeSign();
    long value = 0;
    while (isDigit()) {
      value = Math.min(Integer.MAX_VALUE, 10 * value + line[at++] - '0');
    }
    return sign * (int) value;
  }

  /** The next number, with a decimal point or comma. C's spellings of NaN and infinity give NaN. */
  public double number() {
    if (!hasWord()) {
      throw error("a number is missing");
    }
    int start = at;
    int sign = takeSign();
    long digits = 0;
    long exponent = 0;
    boolean any = false;
    boolean fraction = false;
    while (isDigit() || (!fraction && at < end && (line[at] == '.' || line[at] == ','))) {
      if (!isDigit()) {
        fraction = true;
      } else if (digits < Long.MAX_VALUE / 20) {
        digits = 10 * digits + line[at] - '0';
        exponent -= fraction ? 1 : 0;
        any = true;
      } else {
        exponent += fraction ? 0 : 1;
      }
      at++;
    }
    // The exponent's sign is sometimes written before its letter.
    int exponentSign = at + 1 < end && line[at + 1] == 'e' ? takeSign() : 1;
    if (any && (take('e') || take('E'))) {
      exponent += exponentSign * (long) index();
    }
    boolean oddEnd = at < end && line[at] == '#' && line[at - 1] == '.';
    take(',');
    if (!any || oddEnd || !endsWord()) {
      return notANumber(start);
    }
    long size = Math.abs(exponent);
    double power =
        size < POWERS_OF_TEN.length ? POWERS_OF_TEN[(int) size] : Math.pow(10, (double) size);
    return sign * (exponent < 0 ? digits / power : digits * power);
  }

  public double number(double fallback) {
    return hasWord() ? number() : fallback;
  }

  private double notANumber(int start) {
    while (!isBlank(at)) {
      at++;
    }
    String word = new String(line, start, Math.min(40, at - start), StandardCharsets.UTF_8);
    if (!word.matches("(?i)[-+]?(nan|inf|1\\.#).*")) {
      throw error("'" + word + "' is not a number");
    }
    return Double.NaN;
  }

  public boolean endsWord() {
    return isBlank(at) || line[at] == '#';
  }

  private int takeSign() {
    return !take('+') && take('-') ? -1 : 1;
  }

  public boolean isDigit() {
    return at < end && line[at] >= '0' && line[at] <= '9';
  }

  private boolean isBlank(int index) {
    return index >= end || (line[index] & 0xFF) <= ' ';
  }

  public BadInputException error(String problem) {
    return new BadInputException(file + ":" + lineNumber + ": " + problem);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
