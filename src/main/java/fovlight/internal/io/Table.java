package fovlight.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams a table as spreadsheets and people save it: any common encoding and separator, decimal
 * points or commas, title rows, empty rows and comments. A row is one line. Find the header first,
 * then step through the rows.
 */
public final class Table implements AutoCloseable {
  private static final int MAX_TITLE_LINES = 1000;
  private static final int MAX_COLUMNS_NAMED = 30;

  /** A spreadsheet's error, or a label such as "#7". */
  private static final Pattern HASHED_CELL =
      Pattern.compile("#N/A|#[A-Z/0]+[!?]|#(#+|\\d+)[,;\\t]");

  private final TextLines lines;
  private final TableNumbers numbers = new TableNumbers();
  private String header = "";
  private String lastTitle = "";
  private List<String> names = List.of();
  private List<String> headerCells = List.of();
  private int columnCount;
  private char separator;
  private @Nullable String unread;
  private String row = "";
  private List<String> cells = List.of();

  /** {@code source} names the stream in messages. */
  public Table(String source, InputStream in) {
    lines = new TextLines(source, in);
  }

  public static Table open(Path file) {
    try {
      return new Table(file.toString(), Files.newInputStream(file));
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** A column's name in lower case, with nothing but its letters and digits. */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceAll("[^\\p{L}0-9]", "");
  }

  /** Passes over titles to the first line whose folded names are accepted; false if none is. */
  public boolean findHeader(Predicate<List<String>> accepts) {
    return findHeaderOrNumbers(accepts, Integer.MAX_VALUE);
  }

  /** As {@link #findHeader}, but a line of this many numbers or more starts a table with none. */
  public boolean findHeaderOrNumbers(Predicate<List<String>> accepts, int leastNumbers) {
    for (int count = 0; count < MAX_TITLE_LINES; count++) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      if (takeHeader(line, accepts)) {
        passOverTitleOfSameWords(accepts);
        // With one column there is no separator, and a space is part of the cell.
        separator = columnCount == 1 ? '\t' : separator;
        return true;
      }
      if (takeNumbers(line, leastNumbers)) {
        return true;
      }
      lastTitle = line.isBlank() || isRemark(line.strip()) ? lastTitle : line;
    }
    return false;
  }

  private boolean takeHeader(String line, Predicate<List<String>> accepts) {
    String text = line.replaceFirst("^ *#", "");
    for (char candidate : Cells.SEPARATORS.toCharArray()) {
      List<String> written = Cells.split(text, candidate);
      List<String> found = written.stream().map(Table::fold).toList();
      boolean fits = candidate == ' ' ? !text.contains(",") : text.indexOf(candidate) >= 0;
      if (fits && accepts.test(found)) {
        header = line.strip();
        headerCells = written;
        names = found;
        columnCount = found.size();
        separator = candidate;
        return true;
      }
    }
    return false;
  }

  /** "Score by subject and condition" reads as a header until the real one follows. */
  private void passOverTitleOfSameWords(Predicate<List<String>> accepts) {
    while (separator == ' ' && unread == null) {
      String line = lines.next();
      if (line == null) {
        return;
      }
      unread = line.isBlank() || isRemark(line.strip()) || takeHeader(line, accepts) ? null : line;
    }
  }

  private boolean takeNumbers(String line, int leastNumbers) {
    for (char candidate : Cells.SEPARATORS.toCharArray()) {
      List<String> found = Cells.split(line, candidate);
      if (found.size() >= leastNumbers && found.stream().allMatch(TableNumbers::isNumber)) {
        columnCount = found.size();
        separator = candidate;
        unread = line;
        return true;
      }
    }
    return false;
  }

  /** A comment, or the fence of a table pasted from Markdown. */
  private static boolean isRemark(String line) {
    return line.startsWith("```")
        || (line.startsWith("#") && !HASHED_CELL.matcher(line).lookingAt());
  }

  /** The header's folded names; none in a table of numbers alone. */
  public List<String> names() {
    return names;
  }

  /** The header's cells as they are written. */
  public List<String> headerCells() {
    return headerCells;
  }

  public char separator() {
    return separator;
  }

  /** The warning for columns that a reader does not use, if there are any. */
  public static Optional<String> ignoredColumns(List<String> names) {
    if (names.isEmpty()) {
      return Optional.empty();
    }
    List<String> shown = names.stream().limit(MAX_COLUMNS_NAMED).map(Table::quoted).toList();
    int more = names.size() - shown.size();
    return Optional.of(
        (names.size() == 1 ? "this column is ignored: " : "these columns are ignored: ")
            + String.join(", ", shown)
            + (more > 0 ? " and " + more + " more" : ""));
  }

  /** The number of the line last read, from 1. */
  public long line() {
    return lines.number();
  }

  public int columnCount() {
    return columnCount;
  }

  /** Above numbers alone, a title with a cell for each column, which may be meant as a header. */
  public Optional<String> unknownHeader() {
    boolean fits = names.isEmpty() && Cells.split(lastTitle, separator).size() == columnCount;
    return fits ? Optional.of(quoted(lastTitle)) : Optional.empty();
  }

  /** Moves to the next row that holds anything; false at the end. */
  public boolean nextRow() {
    for (String line = unread == null ? lines.next() : unread; line != null; line = lines.next()) {
      unread = null;
      String bare = line.strip();
      // Files joined end to end repeat their header.
      cells = isRemark(bare) || bare.equals(header) ? List.of() : Cells.split(line, separator);
      if (cells.size() > columnCount) {
        String hint = separator == ',' ? "; with decimal commas, separate by semicolons" : "";
        throw error(cells.size() + " cells where " + columnCount + " are expected" + hint);
      }
      if (!cells.isEmpty()) {
        row = line;
        return true;
      }
    }
    return false;
  }

  /** Trimmed and unquoted; empty if the row stops short of it, or the column is -1. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** NaN for a missing value, such as an empty cell or "N/A". */
  public double number(int column) {
    try {
      return numbers.parse(cell(column));
    } catch (NumberFormatException e) {
      throw error(quoted(cell(column)) + " in column " + (column + 1) + " " + e.getMessage());
    }
  }

  /** Whether the row has a cell in this column, even an empty one. */
  public boolean reaches(int column) {
    return cells.size() > column || Cells.split(row + "?", separator).size() > column;
  }

  /** Whether the file stops within this row, as after a crash. */
  public boolean unterminated() {
    return lines.unterminated();
  }

  /** The row's start in quotes, for a message. */
  public String quotedRow() {
    return quoted(row);
  }

  /** Names the file and the current line. */
  public BadInputException error(String problem) {
    return lines.error(problem);
  }

  private static String quoted(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return "'" + shown.strip().replaceAll("\\p{Cntrl}", " ") + "'";
  }

  @Override
  public void close() {
    lines.close();
  }
}
