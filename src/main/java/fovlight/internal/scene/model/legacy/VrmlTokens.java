package fovlight.internal.scene.model.legacy;

import fovlight.internal.io.BadInputException;
import java.nio.file.Path;

/** The words, numbers, strings and brackets of a VRML file. Commas are white space. */
final class VrmlTokens {
  private static final String BRACKETS = "{}[]()|";

  private final Path file;
  private final String text;
  private int at;
  private int line = 1;

  VrmlTokens(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  /** The next token's first character; 0 at the end. */
  char peek() {
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = (end < 0 ? text.length() : end) - 1;
      } else if (c == '\n') {
        line++;
      } else if (!isBlank(c)) {
        return c;
      }
    }
    return 0;
  }

  boolean take(char bracket) {
    boolean same = peek() == bracket;
    at += same ? 1 : 0;
    return same;
  }

  boolean takeWord(String word) {
    peek();
    int end = at + word.length();
    boolean same =
        text.startsWith(word, at) && (end == text.length() || endsWord(text.charAt(end)));
    at = same ? end : at;
    return same;
  }

  void expect(char bracket) {
    if (!take(bracket)) {
      throw expected("'" + bracket + "'");
    }
  }

  String word() {
    peek();
    int start = at;
    while (at < text.length() && !endsWord(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw expected("a name");
    }
    return text.substring(start, at);
  }

  boolean atNumber() {
    return "0123456789+-.".indexOf(peek()) >= 0;
  }

  double number() {
    String word = word();
    try {
      return word.startsWith("0x") ? (double) Long.decode(word) : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw error("'" + word.substring(0, Math.min(40, word.length())) + "' is not a number");
    }
  }

  /** A backslash before anything but a quote or itself stays, as in Windows paths. */
  String string() {
    expect('"');
    StringBuilder string = new StringBuilder();
    for (; at < text.length() && text.charAt(at) != '"'; at++) {
      at += text.startsWith("\\\"", at) || text.startsWith("\\\\", at) ? 1 : 0;
      line += text.charAt(at) == '\n' ? 1 : 0;
      string.append(text.charAt(at));
    }
    expect('"');
    return string.toString();
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == ',' || c == '\u00A0';
  }

  private static boolean endsWord(char c) {
    return isBlank(c) || c == '"' || c == '#' || BRACKETS.indexOf(c) >= 0;
  }

  int line() {
    return line;
  }

  private BadInputException expected(String what) {
    return error(peek() == 0 ? "the file is cut short" : what + " is expected before " + peek());
  }

  BadInputException error(String problem) {
    return new BadInputException(file + ":" + line + ": " + problem);
  }
}
