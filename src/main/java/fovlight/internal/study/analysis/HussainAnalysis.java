package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.AnalysisReport.number;
import static fovlight.internal.study.analysis.AnalysisReport.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.study.analysis.Answers.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Hussain's analysis: how well objects were counted, without blur and with it. */
final class HussainAnalysis {
  private static final List<String> CONDITIONS = List.of("sharp", "blur");

  private record Measure(
      String field,
      String title,
      String unit,
      DoubleFunction<String> text,
      ToDoubleFunction<Answer> ofTrial) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "accuracy",
              "Accuracy",
              "share of trials",
              AnalysisReport::percent,
              a -> error(a) == 0 ? 1 : 0),
          new Measure(
              "mean_error",
              "Mean error",
              "objects too many",
              AnalysisReport::number,
              HussainAnalysis::error),
          new Measure(
              "mean_absolute_error",
              "Mean absolute error",
              "objects",
              AnalysisReport::number,
              a -> Math.abs(error(a))));

  private HussainAnalysis() {}

  private static int error(Answer answer) {
    return count(answer, "answer", answer.given())
        - count(answer, "expected answer", answer.expected());
  }

  private static int count(Answer answer, String what, String text) {
    if (!text.matches("\\d{1,6}([.,]0*)?")) {
      throw answer.row().error("the " + what + " " + Row.quoted(text) + " is not a count");
    }
    return Integer.parseInt(text.replaceFirst("[.,].*", ""));
  }

  static void report(Answers answers, AnalysisReport report) {
    List<String> subjects = answers.completeSubjects(CONDITIONS);
    List<Scores> all =
        MEASURES.stream().map(m -> answers.means(subjects, CONDITIONS, m.ofTrial)).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Mean of subjects", "Sharp", "SD", "Blur", "SD", "Paired t", "p"));
    for (int i = 0; i < all.size(); i++) {
      rows.add(summary(MEASURES.get(i), all.get(i), report));
    }
    report.table(1, rows);
    bySubject(subjects, all, report);
  }

  private static List<String> summary(Measure measure, Scores scores, AnalysisReport report) {
    ObjectNode node = report.json.putObject(measure.field);
    List<String> row = new ArrayList<>(List.of(measure.title));
    for (int condition = 0; condition < CONDITIONS.size(); condition++) {
      double mean = Statistics.mean(scores.of(condition));
      double deviation = Statistics.deviation(scores.of(condition));
      node.putObject(CONDITIONS.get(condition)).put("mean", mean).put("sd", orNull(deviation));
      row.addAll(List.of(measure.text.apply(mean), measure.text.apply(deviation)));
    }
    Statistics.Paired test = Statistics.paired(scores.of(1), scores.of(0));
    node.put("t", orNull(test.t())).put("df", test.df()).put("p", orNull(test.p()));
    row.addAll(List.of(number(test.t()), AnalysisReport.chance(test.p())));
    report.panels.add(Plot.means(scores, measure.title, measure.unit));
    return row;
  }

  private static void bySubject(List<String> subjects, List<Scores> all, AnalysisReport report) {
    List<String> header = new ArrayList<>(List.of("Subject", "Condition"));
    MEASURES.forEach(measure -> header.add(measure.title));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    ArrayNode list = report.json.putArray("by_subject");
    for (int subject = 0; subject < subjects.size(); subject++) {
      for (int condition = 0; condition < CONDITIONS.size(); condition++) {
        List<String> row =
            new ArrayList<>(List.of(subjects.get(subject), CONDITIONS.get(condition)));
        ObjectNode node = list.addObject().put("subject", row.get(0)).put("condition", row.get(1));
        for (int i = 0; i < all.size(); i++) {
          double value = all.get(i).values()[subject][condition];
          node.put(MEASURES.get(i).field, value);
          row.add(MEASURES.get(i).text.apply(value));
        }
        rows.add(row);
      }
    }
    report.table(2, rows);
  }
}
