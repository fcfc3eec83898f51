package fovlight.internal.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads one table's numbers, with a decimal point or a decimal comma but not both. */
public final class TableNumbers {
  private static final int MAX_CHARS = 64;
  private static final Set<String> MISSING =
      Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", ".");

  /** Thousands, with their separator as group 1. A plain 1,234 never gets as far as this. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?\\d{1,3}([,.'\u2019 \u00A0\u2009\u202F])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

  private char decimalMark;

  public static boolean isNumber(String cell) {
    try {
      return !Double.isNaN(new TableNumbers().parse(cell));
    } catch (NumberFormatException e) {
      return false;
    }
  }

  /** NaN for a missing value. The exception's message continues a sentence about the cell. */
  public double parse(String cell) {
    if (cell.length() > MAX_CHARS) {
      throw notANumber();
    }
    if (isPlain(cell)) {
      return plain(cell);
    }
    String text = cell.toLowerCase(Locale.ROOT).replace('\u2212', '-');
    if (MISSING.contains(text)) {
      return Double.NaN;
    }
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true") ? 1 : 0;
    }
    boolean percent = text.endsWith("%");
    text = percent ? text.substring(0, text.length() - 1).strip() : text;
    var grouped = GROUPED.matcher(text);
    if (!isPlain(text) && grouped.matches()) {
      String separator = grouped.group(1);
      text = text.replace(separator, "");
      if (".,".contains(separator)) {
        useDecimalMark(separator.equals(".") ? ',' : '.');
      }
    }
    if (!isPlain(text)) {
      throw notANumber();
    }
    return plain(text) / (percent ? 100 : 1);
  }

  private static boolean isPlain(String text) {
    int digits = 0;
    int marks = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c == '.' || c == ',') {
        marks++;
      } else if ("+-eE".indexOf(c) < 0) {
        return false;
      }
    }
    return digits > 0 && marks <= 1;
  }

  private void useDecimalMark(char mark) {
    if (decimalMark != 0 && mark != decimalMark) {
      throw new NumberFormatException(
          "is ambiguous, as the table has both decimal points and commas; use one, and no"
              + " thousands separator");
    }
    decimalMark = mark;
  }

  private double plain(String text) {
    useDecimalMark(text.indexOf('.') >= 0 ? '.' : text.indexOf(',') >= 0 ? ',' : decimalMark);
    double value;
    try {
      value = Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw notANumber();
    }
    if (Double.isInfinite(value)) {
      throw notANumber();
    }
    return value;
  }

  private static NumberFormatException notANumber() {
    return new NumberFormatException("is not a number");
  }
}
