package fovlight.internal.study.analysis;

import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A table's row, without the empty cells at its end. */
record Row(Path file, long line, List<String> cells) {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
  private static final int MAX_SHOWN = 60;

  static Row of(Path file, long line, List<String> raw) {
    List<String> cells = new ArrayList<>();
    for (String cell : raw) {
      String text = BLANKS.matcher(cell).replaceAll(" ").strip();
      // An apostrophe is what keeps a cell text in a spreadsheet.
      text = text.startsWith("'") ? text.substring(1) : text;
      cells.add(Normalizer.normalize(text, Normalizer.Form.NFKC));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Row(file, line, cells);
  }

  /** Empty for a column that is not there. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  String word(int column) {
    return cell(column).toLowerCase(Locale.ROOT);
  }

  String required(int column, Object what) {
    if (cell(column).isEmpty()) {
      throw error("the " + what + " is missing, in column " + (column + 1));
    }
    return cell(column);
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  String place() {
    return file + ":" + line;
  }

  BadInputException error(String cause) {
    return new BadInputException(place() + ": " + cause);
  }

  static String quoted(String text) {
    return "'" + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text) + "'";
  }
}
