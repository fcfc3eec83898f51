package fovlight.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Text from before Unicode, which does not say what code page it is in. */
public final class CodePages {
  /** Windows-1252 by byte. Its five gaps hold control codes, so that no byte is lost. */
  private static final String WESTERN = western();

  /** A class of its own, so that the tables load only when a name is not found. */
  private static final class Others {
    static final List<Charset> PAGES =
        Stream.of(
                "windows-31j",
                "EUC-JP",
                "GBK",
                "x-windows-950",
                "x-windows-949",
                "windows-1251",
                "KOI8-R",
                "IBM866",
                "windows-1250",
                "windows-1253",
                "windows-1254",
                "windows-1255",
                "windows-1256",
                "windows-1257",
                "windows-1258",
                "x-windows-874",
                "IBM850",
                "IBM852",
                "x-MacRoman")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();
  }

  private CodePages() {}

  private static String western() {
    StringBuilder table = new StringBuilder();
    for (int code = 0; code < 256; code++) {
      String letter = new String(new byte[] {(byte) code}, Charset.forName("windows-1252"));
      table.append(letter.equals("\uFFFD") ? (char) code : letter.charAt(0));
    }
    return table.toString();
  }

  /** UTF-8 if it is valid, and otherwise Windows-1252. */
  public static String utf8OrWestern(byte[] bytes) {
    return strictly(bytes, UTF_8).orElseGet(() -> asWestern(bytes));
  }

  /** What else the bytes that {@link #utf8OrWestern} read as this text may have meant. */
  public static Set<String> otherReadings(String text) {
    Set<String> readings = new LinkedHashSet<>();
    if (text.chars().anyMatch(c -> c >= 0x80)) {
      // A short name in another code page can be valid UTF-8 by chance.
      for (byte[] bytes : List.of(westernBytes(text), text.getBytes(UTF_8))) {
        Others.PAGES.forEach(page -> strictly(bytes, page).ifPresent(readings::add));
        strictly(bytes, UTF_8).ifPresent(readings::add);
      }
      readings.removeAll(List.of("", text));
    }
    return readings;
  }

  /** Whether the text looks like mojibake: odd symbols, or runs of accented letters. */
  public static boolean looksGarbled(String text) {
    byte[] bytes = westernBytes(text);
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0 && ((bytes[i] & 0xFF) < 0xC0 || (i > 0 && bytes[i - 1] < 0))) {
        return true;
      }
    }
    return false;
  }

  /** The text's bytes in Windows-1252, or none if it has a character outside that code page. */
  private static byte[] westernBytes(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      int code = WESTERN.indexOf(text.charAt(i));
      if (code < 0) {
        return new byte[0];
      }
      bytes[i] = (byte) code;
    }
    return bytes;
  }

  private static String asWestern(byte[] bytes) {
    char[] text = new char[bytes.length];
    for (int i = 0; i < text.length; i++) {
      text[i] = WESTERN.charAt(bytes[i] & 0xFF);
    }
    return new String(text);
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
