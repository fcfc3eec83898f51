package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.Row.quoted;

import fovlight.internal.io.TableNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Joins tables of scores, long or wide, into one with no cell missing or given twice. */
final class ScoreTables {
  private static final int MAX_CONDITIONS = 100;
  private static final double MAX_SCORE = 1e50;
  private static final Pattern SUMMARY_NAME =
      Pattern.compile(
          "(grand |overall )?(mean|average|total)|median|overall|sum|stdev|std dev"
              + "|standard (deviation|error)");

  /** These may be a subject's initials, unless a summary has come before. */
  private static final Set<String> SHORT_SUMMARIES =
      Set.of("sd", "se", "sem", "std", "n", "min", "max");

  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** The score is NaN if it is missing. */
  private record Cell(String subject, String condition, Row row, String text, double score) {}

  private final Consumer<String> warnings;
  private final Names subjects = new Names();
  private final Names conditions = new Names();
  private final Map<List<String>, Cell> cells = new HashMap<>();
  private final Map<String, Row> firstRows = new HashMap<>();

  /** The cells of the sheet being read. */
  private final List<Cell> read = new ArrayList<>();

  /** The sheet's labels, in lower case, that come after a summary known by its name. */
  private final Set<String> afterSummary = new HashSet<>();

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
    afterSummary.clear();
    summarised = false;
    if (sheet.has(Column.SUBJECT) && sheet.has(Column.CONDITION)) {
      addLong(sheet);
    } else if (sheet.has(Column.SCORE)) {
      Column missing = sheet.has(Column.SUBJECT) ? Column.CONDITION : Column.SUBJECT;
      throw sheet.header().error("the header has a score, but no column '" + missing + "'");
    } else {
      addWide(sheet, sheet.has(Column.SUBJECT));
    }
    checkThousands(sheet);
    // A summary column can spoil the match of a summary row, so the rows get a second look.
    Set<String> doubts = new HashSet<>();
    dropSummaries(Cell::subject, Cell::condition, doubts);
    dropSummaries(Cell::condition, Cell::subject, doubts);
    dropSummaries(Cell::subject, Cell::condition, doubts);
    read.forEach(this::keep);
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
    sheet.warnOfIgnored(List.of(subject, condition, score), warnings);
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
              + (sheet.header().cell(column).isEmpty()
                  ? ""
                  : ", " + quoted(sheet.header().cell(column)) + ",")
              + " holds no number, and is left out");
    }
    return text;
  }

  private boolean isSummary(Row row, int column) {
    boolean summary =
        SUMMARY_NAME.matcher(row.word(column)).matches()
            || (summarised && SHORT_SUMMARIES.contains(row.word(column)));
    if (summary) {
      summarised = true;
      warnings.accept(
          row.place() + ": " + quoted(row.cell(column)) + " is taken for a summary, and left out");
    } else if (summarised) {
      afterSummary.add(row.cell(column).toLowerCase(Locale.ROOT));
    }
    return summary;
  }

  private void put(String subject, String condition, Row row, int column) {
    String text = row.cell(column);
    double score;
    try {
      score = numbers.parse(text);
    } catch (NumberFormatException e) {
      throw row.error(quoted(text) + " in column " + (column + 1) + " " + e.getMessage());
    }
    if (Math.abs(score) > MAX_SCORE) {
      throw row.error(String.format(Locale.ROOT, "%s is past %.0e", quoted(text), MAX_SCORE));
    }
    read.add(new Cell(subject, condition, row, text, score));
  }

  private void keep(Cell cell) {
    Row row = cell.row;
    String whose = "subject " + quoted(cell.subject) + " in condition " + quoted(cell.condition);
    if (Double.isNaN(cell.score)) {
      throw row.error("the score of " + whose + " is missing; give it, or take the subject out");
    }
    String subject = subjects.spell(cell.subject);
    Cell before = cells.put(List.of(subject, conditions.spell(cell.condition)), cell);
    if (before != null) {
      throw row.error(
          "a second score for " + whose + ", after " + before.row.place() + "; give their mean");
    }
    if (conditions.size() > MAX_CONDITIONS) {
      throw row.error("more than the limit of " + MAX_CONDITIONS + " conditions");
    }
    firstRows.putIfAbsent(subject, row);
  }

  /** Takes out the subjects, or the conditions, whose scores are a statistic of the others'. */
  private void dropSummaries(
      Function<Cell, String> along, Function<Cell, String> across, Set<String> doubts) {
    Map<String, List<Cell>> lines = new LinkedHashMap<>();
    Map<String, Integer> places = new HashMap<>();
    for (Cell cell : read) {
      lines
          .computeIfAbsent(along.apply(cell).toLowerCase(Locale.ROOT), key -> new ArrayList<>())
          .add(cell);
      places.putIfAbsent(across.apply(cell).toLowerCase(Locale.ROOT), places.size());
    }
    if ((long) lines.size() * places.size() > 2L * read.size()) {
      return; // Mostly gaps, which are refused later.
    }
    List<List<Cell>> ordered = List.copyOf(lines.values());
    double[][] values = new double[ordered.size()][places.size()];
    for (int line = 0; line < values.length; line++) {
      Arrays.fill(values[line], Double.NaN);
      for (Cell cell : ordered.get(line)) {
        values[line][
                Objects.requireNonNull(places.get(across.apply(cell).toLowerCase(Locale.ROOT)))] =
            cell.score;
      }
    }
    Summaries.find(List.copyOf(lines.keySet()), values, afterSummary)
        .forEach(
            (line, finding) -> {
              Cell first = ordered.get(line).get(0);
              String name = along.apply(first);
              String fact =
                  "%s: %s equals the %s of others"
                      .formatted(first.row.place(), quoted(name), finding.statistic());
              if (finding.certain()) {
                warnings.accept(fact + ", so it is taken for a summary, and left out");
                read.removeAll(new HashSet<>(ordered.get(line)));
              } else if (doubts.add(fact)) {
                warnings.accept(fact + "; it is kept, so take it out if it is a summary");
              }
            });
  }

  /** A cell such as 1.200 is a little over one or over a thousand, unless others settle it. */
  private void checkThousands(Sheet sheet) {
    List<Cell> marked = new ArrayList<>();
    List<Cell> whole = new ArrayList<>();
    for (Cell cell : read) {
      if (Math.abs(cell.score) > 0) {
        (cell.text.contains(".") || cell.text.contains(",") ? marked : whole).add(cell);
      }
    }
    if (marked.isEmpty()
        || !marked.stream().allMatch(cell -> MAY_BE_THOUSANDS.matcher(cell.text).matches())) {
      return;
    }
    Cell first = marked.get(0);
    // Thousands are 3 orders of magnitude, so past 1.5 that reading lies nearer to the whole
    // numbers.
    if (!whole.isEmpty() && meanLog10(whole) - meanLog10(marked) > 1.5) {
      throw first.row.error(
          "%s is ambiguous beside %s; use no thousands separator"
              .formatted(quoted(first.text), quoted(whole.get(0).text)));
    }
    boolean usualMark = first.text.contains(",") == (sheet.separator() == ';');
    if (!usualMark && whole.stream().allMatch(cell -> Math.abs(cell.score) > 100)) {
      warnings.accept(
          "%s: %s is read as a decimal fraction; if it is in thousands, use no separator"
              .formatted(first.row.place(), quoted(first.text)));
    }
  }

  private static double meanLog10(List<Cell> cells) {
    return cells.stream()
        .mapToDouble(cell -> Math.log10(Math.abs(cell.score)))
        .average()
        .orElseThrow();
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
