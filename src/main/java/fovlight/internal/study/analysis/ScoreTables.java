package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.Row.quoted;

import fovlight.internal.io.TableNumbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Joins tables of scores, long or wide, into one with no cell missing or given twice. */
final class ScoreTables {
  private static final int MAX_CONDITIONS = 100;
  private static final double MAX_SCORE = 1e50;
  private static final Set<String> SUMMARIES =
      Set.of("mean", "average", "median", "total", "overall", "sum", "stdev", "std dev");

  /** These may be a subject's initials, unless a summary has come before. */
  private static final Set<String> SHORT_SUMMARIES =
      Set.of("sd", "se", "sem", "std", "n", "min", "max");

  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern HUNDREDS = Pattern.compile("-?\\d{3}");

  private record Cell(Row row, String text, double score) {}

  private final Consumer<String> warnings;
  private final Names subjects = new Names();
  private final Names conditions = new Names();
  private final Map<List<String>, Cell> cells = new HashMap<>();
  private final Map<String, Row> firstRows = new HashMap<>();

  /** Of the sheet being read. */
  private final List<Cell> read = new ArrayList<>();

  private TableNumbers numbers = new TableNumbers();
  private boolean summarised;

  private ScoreTables(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static Scores read(List<Sheet> sheets, Consumer<String> warnings) {
    ScoreTables tables = new ScoreTables(warnings);
    sheets.forEach(tables::add);
    if (tables.conditions.size() < 2) {
      throw sheets.get(0).header().error("a comparison needs scores in two conditions or more");
    }
    return tables.scores();
  }

  private void add(Sheet sheet) {
    numbers = new TableNumbers();
    read.clear();
    summarised = false;
    if (sheet.has(Column.SUBJECT) && sheet.has(Column.CONDITION)) {
      addLong(sheet);
    } else if (sheet.has(Column.SCORE)) {
      Column missing = sheet.has(Column.SUBJECT) ? Column.CONDITION : Column.SUBJECT;
      throw sheet.header().error("the header has a score, but no column '" + missing + "'");
    } else {
      addWide(sheet, sheet.has(Column.SUBJECT));
    }
    refuseThousands();
  }

  private void addLong(Sheet sheet) {
    int subject = sheet.index(Column.SUBJECT);
    int condition = sheet.index(Column.CONDITION);
    int score = 0;
    if (sheet.has(Column.SCORE) || sheet.header().filled() != 3) {
      score = sheet.index(Column.SCORE);
    } else {
      while (score == subject || score == condition || sheet.header().cell(score).isEmpty()) {
        score++;
      }
    }
    for (Row row : sheet.rows()) {
      if (!isSummary(row, subject)) {
        put(row.required(subject, "subject"), row.required(condition, "condition"), row, score);
      }
    }
  }

  private void addWide(Sheet sheet, boolean subjectsDown) {
    Row header = sheet.header();
    Column down = subjectsDown ? Column.SUBJECT : Column.CONDITION;
    int label = sheet.index(down);
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < header.cells().size(); column++) {
      // An unnamed column before the labels is a margin, or the row numbers of R and pandas.
      boolean margin = column < label && header.cell(column).isEmpty();
      if (column != label && !margin && !isSummary(header, column) && !isText(sheet, column)) {
        header.required(column, "name");
        columns.add(column);
      }
    }
    summarised = false;
    for (Row row : sheet.rows()) {
      if (!isSummary(row, label)) {
        String name = row.required(label, down);
        for (int column : columns) {
          String across = header.cell(column);
          put(subjectsDown ? name : across, subjectsDown ? across : name, row, column);
        }
      }
    }
  }

  private boolean isText(Sheet sheet, int column) {
    boolean text = sheet.rows().stream().noneMatch(row -> TableNumbers.isNumber(row.cell(column)));
    if (text) {
      warnings.accept(
          sheet.header().place()
              + ": column "
              + (column + 1)
              + " holds no number, and is left out");
    }
    return text;
  }

  private boolean isSummary(Row row, int column) {
    boolean summary =
        SUMMARIES.contains(row.word(column))
            || (summarised && SHORT_SUMMARIES.contains(row.word(column)));
    if (summary) {
      summarised = true;
      warnings.accept(
          row.place() + ": " + quoted(row.cell(column)) + " is taken for a summary, and left out");
    }
    return summary;
  }

  private void put(String subject, String condition, Row row, int column) {
    String whose = "subject " + quoted(subject) + " in condition " + quoted(condition);
    String text = row.cell(column);
    double score;
    try {
      score = numbers.parse(text);
    } catch (NumberFormatException e) {
      throw row.error(quoted(text) + " in column " + (column + 1) + " " + e.getMessage());
    }
    if (Double.isNaN(score)) {
      throw row.error("the score of " + whose + " is missing; give it, or take the subject out");
    }
    if (Math.abs(score) > MAX_SCORE) {
      throw row.error(String.format(Locale.ROOT, "%s is past %.0e", quoted(text), MAX_SCORE));
    }
    Cell cell = new Cell(row, text, score);
    Cell before = cells.put(List.of(subjects.spell(subject), conditions.spell(condition)), cell);
    if (before != null) {
      throw row.error(
          "a second score for " + whose + ", after " + before.row.place() + "; give their mean");
    }
    if (conditions.size() > MAX_CONDITIONS) {
      throw row.error("more than the limit of " + MAX_CONDITIONS + " conditions");
    }
    firstRows.putIfAbsent(subjects.spell(subject), row);
    read.add(cell);
  }

  /** Beside 950, the cell 1,234 may well be a thousand and more. */
  private void refuseThousands() {
    List<Cell> commas = read.stream().filter(cell -> cell.text.contains(",")).toList();
    if (!commas.isEmpty()
        && commas.stream().allMatch(cell -> THOUSANDS.matcher(cell.text).matches())
        && read.stream().anyMatch(cell -> HUNDREDS.matcher(cell.text).matches())) {
      Cell first = commas.get(0);
      throw first.row.error(quoted(first.text) + " is ambiguous; use no thousands separator");
    }
  }

  private Scores scores() {
    List<String> names = subjects.all();
    List<String> columns = conditions.all();
    double[][] values = new double[names.size()][];
    for (int subject = 0; subject < values.length; subject++) {
      String name = names.get(subject);
      values[subject] = columns.stream().mapToDouble(column -> score(name, column)).toArray();
    }
    return new Scores(names, columns, values);
  }

  private double score(String subject, String condition) {
    Cell cell = cells.get(List.of(subject, condition));
    if (cell != null) {
      return cell.score;
    }
    Row where =
        cells.entrySet().stream()
            .filter(entry -> entry.getKey().get(1).equals(condition))
            .map(entry -> entry.getValue().row)
            .min(Comparator.comparingLong(Row::line))
            .orElseThrow();
    throw Objects.requireNonNull(firstRows.get(subject))
        .error(
            "subject %s has no score in condition %s, which is named in %s"
                .formatted(quoted(subject), quoted(condition), where.place()));
  }
}
