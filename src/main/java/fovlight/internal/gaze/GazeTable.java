package fovlight.internal.gaze;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads Pupil's CSV exports, and plain tables of time, x and y. */
final class GazeTable {
  private static final int MOST_TITLE_LINES = 1000;
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#N/A|#[A-Z/0]+[!?]|##+[,;\\t]");
  private static final String NAMES = "name the columns time (in seconds), x and y";

  private final RecordedSamples samples;
  private final TableNumbers numbers = new TableNumbers();
  private String header = "";

  GazeTable(RecordedSamples samples) {
    this.samples = samples;
  }

  void read(TextLines lines) throws IOException {
    GazeColumns columns = findColumns(lines);
    if (columns.inWorldCamera()) {
      samples.markWorldCamera();
    }
    for (String line = lines.next(); line != null; line = lines.next()) {
      String bare = line.strip();
      // Files joined end to end repeat their header.
      if (!isRemark(bare) && !bare.equals(header)) {
        readRow(line, columns, lines);
      }
    }
  }

  /** A comment, or the fence of a table pasted from Markdown. */
  private static boolean isRemark(String line) {
    return line.startsWith("```")
        || (line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt());
  }

  private GazeColumns findColumns(TextLines lines) throws IOException {
    String above = "";
    for (int count = 0; count < MOST_TITLE_LINES; count++) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      Optional<GazeColumns> named = GazeColumns.named(line);
      if (named.isPresent()) {
        header = line.strip();
        return named.get();
      }
      Optional<GazeColumns> unnamed = GazeColumns.unnamed(line);
      if (unnamed.isPresent()) {
        requirePlain(unnamed.get(), above, lines);
        readRow(line, unnamed.get(), lines);
        return unnamed.get();
      }
      above = line.isBlank() || isRemark(line.strip()) ? above : line;
    }
    throw new BadInputException(
        samples.source + ": neither Pupil's .pldata nor a table of gaze; in a table, " + NAMES);
  }

  /** A header that is not understood must not pass for a title: it may say "frame, x, y". */
  private static void requirePlain(GazeColumns columns, String above, TextLines lines) {
    if (Cells.split(above, columns.separator()).size() == columns.count()) {
      throw lines.error("the header '" + brief(above) + "' is not understood; " + NAMES);
    }
    if (columns.count() != 3) {
      throw lines.error(columns.count() + " columns and no header; " + NAMES);
    }
  }

  private void readRow(String line, GazeColumns columns, TextLines lines) {
    List<String> cells = Cells.split(line, columns.separator());
    if (cells.isEmpty()) {
      return;
    }
    if (cells.size() > columns.count()) {
      throw lines.error(
          cells.size()
              + " cells where "
              + columns.count()
              + " are expected"
              + (columns.separator() == ','
                  ? "; with decimal commas, separate by semicolons"
                  : ""));
    }
    int last = Math.max(Math.max(columns.time(), columns.confidence()), columns.y());
    if (isShort(line, cells, Math.max(last, columns.x()), columns.separator())) {
      if (!lines.unterminated()) {
        throw lines.error("too few cells in '" + brief(line) + "'");
      }
      samples.warn("the last row is cut short, and is left out");
      return;
    }
    double time = number(cells, columns.time(), lines);
    if (Double.isNaN(time)) {
      throw lines.error("the time is missing in '" + brief(line) + "'");
    }
    samples.add(
        time / columns.ticksPerS(),
        number(cells, columns.x(), lines),
        number(cells, columns.y(), lines),
        number(cells, columns.confidence(), lines));
  }

  /** Cells that are there but empty do not make a row short. */
  private static boolean isShort(String line, List<String> cells, int last, char separator) {
    return cells.size() <= last && Cells.split(line + "?", separator).size() <= last;
  }

  private double number(List<String> cells, int column, TextLines lines) {
    String cell = column >= 0 && column < cells.size() ? cells.get(column) : "";
    try {
      return numbers.parse(cell);
    } catch (NumberFormatException e) {
      throw lines.error("'" + brief(cell) + "' in column " + (column + 1) + " " + e.getMessage());
    }
  }

  private static String brief(String text) {
    String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return shown.strip().replaceAll("\\p{Cntrl}", " ");
  }
}
