package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.AnalysisReport.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import fovlight.internal.study.analysis.Answers.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Swafford's analysis: how often the reference was picked, against chance, over all subjects. */
final class SwaffordAnalysis {
  private static final double ALPHA = 0.01;
  private static final List<String> CHOICES = List.of("first", "second", "same");
  private static final List<String> LEVELS = List.of("low", "medium", "high");
  private static final List<String> CONTROLS =
      List.of("control-low", "control-medium", "control-high", "control-same");

  private record Tally(int correct, int valid, int voided) {
    static Tally of(List<Answer> block, String condition) {
      List<Answer> all = block.stream().filter(a -> a.condition().equals(condition)).toList();
      List<Answer> valid = all.stream().filter(Answer::valid).toList();
      int correct = (int) valid.stream().filter(a -> a.given().equals(a.expected())).count();
      return new Tally(correct, valid.size(), all.size() - valid.size());
    }

    double share() {
      return (double) correct / valid;
    }

    double p() {
      return Statistics.binomialP(correct, valid);
    }

    String verdict() {
      return p() < ALPHA ? (2 * correct > valid ? "seen" : "unseen") : "undecided";
    }
  }

  private SwaffordAnalysis() {}

  static void report(Answers answers, AnalysisReport report) {
    List<String> conditions = Stream.concat(LEVELS.stream(), CONTROLS.stream()).toList();
    for (Answer answer : answers.all) {
      answer.requireOneOf("condition", answer.condition(), conditions);
      answer.requireOneOf("expected answer", answer.expected(), CHOICES);
      if (answer.valid()) {
        answer.requireOneOf("answer", answer.given(), CHOICES);
      }
    }
    Map<String, List<Answer>> blocks =
        answers.all.stream()
            .collect(Collectors.groupingBy(Answer::block, TreeMap::new, Collectors.toList()));
    report.json.put("alpha", ALPHA);
    report.line(
        "Correct is picking the reference. A level is seen or unseen when that is above or");
    report.line("below one half, by a two-sided binomial test at " + ALPHA + ".");
    levels(blocks, report);
    controls(blocks, report);
  }

  private static void levels(Map<String, List<Answer>> blocks, AnalysisReport report) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Saving", "Level", "Correct", "Valid", "Void", "Share", "p", "Verdict"));
    ArrayNode list = report.json.putArray("levels");
    blocks.forEach(
        (saving, block) -> {
          List<Plot.Estimate> estimates = new ArrayList<>();
          for (String level : LEVELS) {
            Tally tally = Tally.of(block, level);
            var interval = Statistics.binomialInterval(tally.correct, tally.valid, ALPHA);
            list.addObject()
                .put("saving", saving)
                .put("level", level)
                .put("correct", tally.correct)
                .put("valid", tally.valid)
                .put("void", tally.voided)
                .put("share", orNull(tally.share()))
                .put("p", orNull(tally.p()))
                .put("verdict", tally.verdict())
                .putArray("interval")
                .add(interval.low())
                .add(interval.high());
            List<String> row = row(saving, level, tally);
            row.addAll(List.of(AnalysisReport.chance(tally.p()), tally.verdict()));
            rows.add(row);
            estimates.add(
                new Plot.Estimate(
                    level, 100 * tally.share(), 100 * interval.low(), 100 * interval.high()));
          }
          report.panels.add(Plot.shares(saving, "reference picked, %", estimates));
        });
    report.table(2, rows);
  }

  private static void controls(Map<String, List<Answer>> blocks, AnalysisReport report) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Saving", "Control", "Correct", "Valid", "Void", "Share"));
    ArrayNode list = report.json.putArray("controls");
    blocks.forEach(
        (saving, block) -> {
          for (String control : CONTROLS) {
            Tally tally = Tally.of(block, control);
            list.addObject()
                .put("saving", saving)
                .put("control", control)
                .put("correct", tally.correct)
                .put("valid", tally.valid)
                .put("void", tally.voided);
            rows.add(row(saving, control, tally));
          }
        });
    report.table(2, rows);
  }

  private static List<String> row(String saving, String condition, Tally tally) {
    List<String> row = new ArrayList<>(List.of(saving, condition));
    Stream.of(tally.correct, tally.valid, tally.voided).map(String::valueOf).forEach(row::add);
    row.add(AnalysisReport.percent(tally.share()));
    return row;
  }
}
