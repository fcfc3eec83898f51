package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.Row.quoted;

import fovlight.internal.study.ResultsFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The trials in one or more results files, all of one protocol. */
final class Answers {
  /** One trial. Its words are in lower case. */
  record Answer(
      Row row,
      String subject,
      String block,
      String condition,
      String expected,
      String given,
      boolean valid) {
    void requireOneOf(String column, String word, List<String> allowed) {
      if (!allowed.contains(word)) {
        throw row.error(
            "the " + column + " " + quoted(word) + " is none of " + String.join(", ", allowed));
      }
    }
  }

  /** One subject's pass through the protocol. */
  private record Run(String subject, String seed) {}

  final List<Answer> all = new ArrayList<>();
  private final Consumer<String> warnings;
  private final Names subjects = new Names();
  private final Map<List<Object>, Row> trials = new HashMap<>();
  private final Map<Run, Integer> done = new LinkedHashMap<>();
  private final Map<Run, String> planned = new HashMap<>();
  private final Map<String, Row> settings = new LinkedHashMap<>();
  private String protocol = "";
  private boolean simulated;

  Answers(List<Sheet> sheets, Consumer<String> warnings) {
    this.warnings = warnings;
    for (Sheet sheet : sheets) {
      List.of(Column.SUBJECT, Column.PROTOCOL, Column.CONDITION).forEach(sheet::index);
      Map<Column, Integer> columns = new EnumMap<>(Column.class);
      for (Column column : Column.values()) {
        columns.put(column, column.in(sheet.header()));
      }
      if (!sheet.has(Column.VERSION)) {
        sheet.warnOfIgnored(columns.values(), warnings);
      }
      sheet.rows().forEach(row -> add(new Fields(row, columns)));
    }
    warnOfOddRuns();
  }

  private record Fields(Row row, Map<Column, Integer> columns) {
    int at(Column column) {
      return columns.getOrDefault(column, -1);
    }

    String word(Column column) {
      return row.word(at(column));
    }

    String required(Column column) {
      row.required(at(column), column);
      return word(column);
    }
  }

  private void add(Fields fields) {
    Row row = fields.row;
    String version = fields.word(Column.VERSION);
    if (!version.isEmpty() && !version.matches(ResultsFile.VERSION + "([.,]0*)?")) {
      throw row.error(
          "study_version is "
              + quoted(version)
              + ", but this release reads "
              + ResultsFile.VERSION);
    }
    requireOneKind(fields);
    String subject = subjects.spell(row.required(fields.at(Column.SUBJECT), Column.SUBJECT));
    Run run = new Run(subject, fields.word(Column.SEED));
    String trial = fields.word(Column.TRIAL);
    Row before = trials.put(List.of(run, fields.word(Column.BLOCK), trial), row);
    if (before != null && !trial.isEmpty()) {
      throw row.error(
          "trial %s of subject %s is also in %s".formatted(trial, quoted(subject), before.place()));
    }
    done.merge(run, 1, Integer::sum);
    planned.put(run, fields.word(Column.TRIALS));
    settings.putIfAbsent(fields.word(Column.SETTINGS), row);
    boolean valid = List.of("", "0", "no", "false").contains(fields.word(Column.VOID));
    all.add(
        new Answer(
            row,
            subject,
            fields.word(Column.BLOCK),
            fields.required(Column.CONDITION),
            fields.word(Column.EXPECTED),
            valid ? fields.required(Column.ANSWER) : "",
            valid));
  }

  private void requireOneKind(Fields fields) {
    String named = fields.required(Column.PROTOCOL);
    boolean bySimulation = fields.word(Column.OBSERVER).equals(ResultsFile.SIMULATED);
    if (all.isEmpty()) {
      protocol = named;
      simulated = bySimulation;
    } else if (!named.equals(protocol)) {
      throw fields.row.error(
          "protocol %s, but %s has %s; analyze each protocol by itself"
              .formatted(quoted(named), first().place(), quoted(protocol)));
    } else if (bySimulation != simulated) {
      throw fields.row.error(
          "a simulated observer's answers cannot be pooled with a person's; compare "
              + first().place());
    }
  }

  private void warnOfOddRuns() {
    done.forEach(
        (run, count) -> {
          String total = planned.getOrDefault(run, "");
          if (total.matches("\\d{1,9}") && count < Integer.parseInt(total)) {
            warnings.accept(
                "subject " + quoted(run.subject) + " has " + count + " of " + total + " trials");
          }
        });
    if (settings.size() > 1) {
      warnings.accept(
          "the runs' settings differ: compare "
              + settings.values().stream()
                  .limit(2)
                  .map(Row::place)
                  .collect(Collectors.joining(" with ")));
    }
  }

  Row first() {
    return all.get(0).row;
  }

  String protocol() {
    return protocol;
  }

  boolean simulated() {
    return simulated;
  }

  int subjectCount() {
    return subjects.size();
  }

  List<Answer> valid() {
    return all.stream().filter(Answer::valid).toList();
  }

  /** The subjects who have a valid trial in every condition. The others are warned of. */
  List<String> completeSubjects(List<String> conditions) {
    all.forEach(answer -> answer.requireOneOf("condition", answer.condition, conditions));
    Map<List<String>, Double> seen = meansBySubjectAndCondition(answer -> 0);
    List<String> complete = new ArrayList<>();
    for (String subject : subjects.all()) {
      conditions.stream()
          .filter(condition -> !seen.containsKey(List.of(subject, condition)))
          .findFirst()
          .ifPresentOrElse(
              lacking ->
                  warnings.accept(
                      "subject %s has no valid trial in condition %s, and is left out"
                          .formatted(quoted(subject), quoted(lacking))),
              () -> complete.add(subject));
    }
    if (complete.isEmpty()) {
      throw first().error("no subject has a valid trial in every condition");
    }
    return complete;
  }

  /** Each subject's mean of a measure over the valid trials of each condition. */
  Scores means(List<String> complete, List<String> conditions, ToDoubleFunction<Answer> measure) {
    Map<List<String>, Double> means = meansBySubjectAndCondition(measure);
    double[][] values =
        complete.stream()
            .map(
                subject ->
                    conditions.stream()
                        .mapToDouble(name -> means.getOrDefault(List.of(subject, name), Double.NaN))
                        .toArray())
            .toArray(double[][]::new);
    return new Scores(complete, conditions, values);
  }

  private Map<List<String>, Double> meansBySubjectAndCondition(ToDoubleFunction<Answer> measure) {
    return valid().stream()
        .collect(
            Collectors.groupingBy(
                answer -> List.of(answer.subject, answer.condition),
                Collectors.averagingDouble(measure)));
  }
}
