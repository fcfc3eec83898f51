package fovlight.internal.study.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;
import fovlight.internal.io.TextFiles;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table of trials or scores: its header, and the rows below it that hold anything. */
record Sheet(Row header, List<Row> rows, char separator) {
  private static final int MAX_BYTES = 32 << 20;
  private static final Pattern QUOTED_CELL =
      Pattern.compile("(?<![^,;\\t\\n])\"(?:[^\"]++|\"\")*+\"(?![^,;\\t\\n])");
  private static final Pattern MARKDOWN_RULE = Pattern.compile("[-:]*");

  /** Tests for a header, the strictest first, since a title may read like a wide table's header. */
  private static final List<Predicate<List<String>>> HEADERS =
      List.of(Sheet::isLong, Sheet::startsWide, Sheet::mayBeWide);

  static Sheet read(Path file, Consumer<String> warnings) {
    String text = TextFiles.read(file, MAX_BYTES, warnings);
    if (text.startsWith("PK\u0003\u0004") || text.startsWith("\u00D0\u00CF\u0011")) {
      throw new BadInputException(file + ": a spreadsheet's own format; save the sheet as CSV");
    }
    // A cell may hold several lines. With them joined, a line is a row of the spreadsheet.
    byte[] lines =
        QUOTED_CELL
            .matcher(text)
            .replaceAll(cell -> Matcher.quoteReplacement(cell.group().replace('\n', ' ')))
            .getBytes(UTF_8);
    for (Predicate<List<String>> kind : HEADERS) {
      try (Table table = new Table(file.toString(), new ByteArrayInputStream(lines))) {
        if (table.findHeader(kind)) {
          return read(file, table, warnings);
        }
      }
    }
    throw new BadInputException(
        file
            + (text.isBlank() ? ": the file is empty" : ": no header is understood")
            + "; name the columns subject, condition and score, or subject and then one for each"
            + " condition");
  }

  private static boolean isLong(List<String> names) {
    return names.stream().anyMatch(Column.SUBJECT::isNamed)
        && names.stream().anyMatch(Column.CONDITION::isNamed);
  }

  private static boolean startsWide(List<String> names) {
    String first = names.stream().filter(name -> !name.isEmpty()).findFirst().orElse("");
    return names.size() > 2 && (Column.SUBJECT.isNamed(first) || Column.CONDITION.isNamed(first));
  }

  private static boolean mayBeWide(List<String> names) {
    return names.size() > 2 && names.stream().anyMatch(Column.SUBJECT::isNamed);
  }

  private static Sheet read(Path file, Table table, Consumer<String> warnings) {
    Row header = Row.of(file, table.line(), table.headerCells());
    int version = Column.VERSION.in(header);
    List<Row> rows = new ArrayList<>();
    while (table.nextRow()) {
      List<String> cells = IntStream.range(0, table.columnCount()).mapToObj(table::cell).toList();
      Row row = Row.of(file, table.line(), cells);
      if (table.unterminated() && version >= 0 && row.cell(version).isEmpty()) {
        warnings.accept(row.place() + ": the last row is cut short, and is left out");
      } else if (!cells.stream().allMatch(MARKDOWN_RULE.asMatchPredicate())) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw header.error("a header, but no rows below it");
    }
    return new Sheet(header, rows, table.separator());
  }

  /** Names the columns that have a name and are not among those read. */
  void warnOfIgnored(Collection<Integer> read, Consumer<String> warnings) {
    Table.ignoredColumns(
            IntStream.range(0, header.cells().size())
                .filter(column -> !read.contains(column))
                .mapToObj(header::cell)
                .filter(name -> !name.isEmpty())
                .toList())
        .ifPresent(warning -> warnings.accept(header.place() + ": " + warning));
  }

  boolean has(Column column) {
    return column.isIn(header);
  }

  /** The index of a column that must be there. */
  int index(Column column) {
    if (!has(column)) {
      throw header.error("the header has no column '" + column + "'");
    }
    return column.in(header);
  }
}
