package fovlight.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads text as people save it: any common encoding and line end comes back as plain lines. */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file, int limitBytes) {
    return read(file, limitBytes, warning -> {});
  }

  /** Warns if it has to guess the code page, for files whose names end up in a result. */
  public static String read(Path file, int limitBytes, Consumer<String> warnings) {
    try (InputStream in = Files.newInputStream(FileGuard.reads(file))) {
      byte[] bytes = in.readNBytes(limitBytes + 1);
      if (bytes.length > limitBytes) {
        throw new BadInputException(
            file + ": larger than the limit of " + limitBytes / 1024 + " KiB for such a file");
      }
      String text = decode(bytes);
      if (wideCharset(bytes).isEmpty()
          && !Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes)) {
        warnings.accept(
            file
                + ": not Unicode, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
      }
      return text;
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** A file packaged with the program, such as "calibration/prototype.toml". */
  public static Optional<String> packaged(String name) {
    try (InputStream in = TextFiles.class.getResourceAsStream("/" + name)) {
      return in == null ? Optional.empty() : Optional.of(decode(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** UTF-8, UTF-16 or UTF-32, with or without a mark; anything else is taken as Windows-1252. */
  public static String decode(byte[] bytes) {
    String text =
        wideCharset(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> CodePages.utf8OrWestern(bytes));
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // Some DOS tools end a file with Ctrl-Z.
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || (head & 0x00FFFFFF) == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (head >>> 16 == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (head >>> 16 == 0xFFFE || bytes[1] == 0) {
      return Optional.of(UTF_16LE);
    }
    return head >>> 16 == 0xFEFF || bytes[0] == 0 ? Optional.of(UTF_16BE) : Optional.empty();
  }
}
