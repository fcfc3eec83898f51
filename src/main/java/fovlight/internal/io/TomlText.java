package fovlight.internal.io;

import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** TOML syntax: parsing with messages for the usual slips, and quoting. */
public final class TomlText {
  private static final int MAX_NESTING = 32;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("=\\s*[-+]?\\d+,\\d");
  private static final Pattern CURLY_QUOTE = Pattern.compile("[\u2018\u2019\u201C\u201D]");
  private static final Pattern WINDOWS_PATH = Pattern.compile("\"[^\"]*\\\\");

  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#.*+");

  private TomlText() {}

  /** A TOML string that reads back as exactly {@code text}. */
  public static String quote(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }

  static TomlTable parse(String source, String text) {
    // Text pasted from a page or a word processor brings no-break spaces.
    String plain = text.replace('\u00A0', ' ');
    List<String> lines = plain.lines().toList();
    requireShallow(source, lines);
    TomlParseResult result;
    try {
      result = Toml.parse(plain);
    } catch (StackOverflowError e) {
      throw new BadInputException(source + ": nested deeper than " + MAX_NESTING + " levels", e);
    }
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      int line = error.position().line();
      String cause = hint(line <= lines.size() ? lines.get(line - 1) : "", error);
      throw new BadInputException(source + ":" + line + ": " + cause);
    }
    return result;
  }

  private static String hint(String line, TomlParseError error) {
    if (DECIMAL_COMMA.matcher(line).find()) {
      return "a decimal comma; write numbers with a point, as in 0.5";
    }
    if (CURLY_QUOTE.matcher(line).find()) {
      return "curly quotes; use straight ones (\"). If you see none, save the file as UTF-8";
    }
    if (WINDOWS_PATH.matcher(line).find()) {
      return "a backslash inside double quotes; use / or single quotes"
          + (CodePages.looksGarbled(line)
              ? ". If you see none, the file is in a legacy code page; save it as UTF-8"
              : "");
    }
    return "not valid TOML: " + error.getMessage();
  }

  private static void requireShallow(String source, List<String> lines) {
    int depth = 0;
    for (int i = 0; i < lines.size(); i++) {
      String line = STRING_OR_COMMENT.matcher(lines.get(i)).replaceAll("");
      for (int at = 0; at < line.length(); at++) {
        char c = line.charAt(at);
        depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
        if (depth > MAX_NESTING) {
          throw new BadInputException(
              source + ":" + (i + 1) + ": nested deeper than " + MAX_NESTING + " levels");
        }
      }
    }
  }
}
