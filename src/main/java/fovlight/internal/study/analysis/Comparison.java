package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.AnalysisReport.chance;
import static fovlight.internal.study.analysis.AnalysisReport.number;
import static fovlight.internal.study.analysis.AnalysisReport.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Conditions compared within subjects: an ANOVA, and paired t-tests with Bonferroni's correction.
 */
final class Comparison {
  private Comparison() {}

  /** {@code measure} names the scores on the plot. */
  static void report(
      Scores scores, String measure, AnalysisReport report, Consumer<String> warnings) {
    means(scores, report);
    if (scores.subjects().size() < 2) {
      warnings.accept("the tests need two subjects or more");
      report.json.putNull("anova").putArray("pairs");
      report.panels.add(Plot.means(scores, "", measure));
    } else {
      report.panels.add(Plot.means(scores, anova(scores, report, warnings), measure));
      pairs(scores, report, warnings);
    }
  }

  private static void means(Scores scores, AnalysisReport report) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Condition", "Mean", "SD")));
    ArrayNode list = report.json.putArray("conditions");
    for (int condition = 0; condition < scores.conditions().size(); condition++) {
      String name = scores.conditions().get(condition);
      double mean = Statistics.mean(scores.of(condition));
      double deviation = Statistics.deviation(scores.of(condition));
      list.addObject().put("name", name).put("mean", mean).put("sd", orNull(deviation));
      rows.add(List.of(name, number(mean), number(deviation)));
    }
    report.table(1, rows);
  }

  /** Returns the result in a few words. */
  private static String anova(Scores scores, AnalysisReport report, Consumer<String> warnings) {
    Statistics.Anova anova = Statistics.anova(scores);
    ObjectNode node = report.json.putObject("anova").put("f", orNull(anova.f()));
    node.putArray("df").add(anova.effectDf()).add(anova.errorDf());
    node.put("p", orNull(anova.p()))
        .put("partial_eta_squared", orNull(anova.partialEtaSquared()))
        .put("epsilon", orNull(anova.epsilon()))
        .put("p_greenhouse_geisser", orNull(anova.correctedP()));
    if (Double.isNaN(anova.f())) {
      warnings.accept("F is not defined, as the conditions differ by the same in every subject");
      return "";
    }
    String result =
        "F(%s, %s) = %s, p = %s"
            .formatted(anova.effectDf(), anova.errorDf(), number(anova.f()), chance(anova.p()));
    report.line("\nWithin-subject ANOVA: " + result);
    report.line(
        "Partial eta squared %s; Greenhouse-Geisser epsilon %s, p = %s"
            .formatted(
                number(anova.partialEtaSquared()),
                number(anova.epsilon()),
                chance(anova.correctedP())));
    return result;
  }

  private static void pairs(Scores scores, AnalysisReport report, Consumer<String> warnings) {
    List<String> names = scores.conditions();
    int tests = names.size() * (names.size() - 1) / 2;
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Paired t-test", "Difference", "t", "df", "p, Bonferroni"));
    ArrayNode list = report.json.putArray("pairs");
    int undefined = 0;
    for (int a = 0; a < names.size(); a++) {
      for (int b = a + 1; b < names.size(); b++) {
        Statistics.Paired test = Statistics.paired(scores.of(a), scores.of(b));
        double p = Math.min(1, tests * test.p());
        undefined += Double.isNaN(p) ? 1 : 0;
        list.addObject()
            .put("a", names.get(a))
            .put("b", names.get(b))
            .put("p", orNull(p))
            .put("p_uncorrected", orNull(test.p()))
            .put("difference", test.difference())
            .put("t", orNull(test.t()))
            .put("df", test.df());
        rows.add(
            List.of(
                names.get(a) + " - " + names.get(b),
                number(test.difference()),
                number(test.t()),
                String.valueOf(test.df()),
                chance(p)));
      }
    }
    if (undefined > 0) {
      warnings.accept(
          "t is not defined for "
              + AnalysisReport.count(undefined, "pair")
              + ", whose difference is the same in every subject");
    }
    report.table(1, rows);
  }
}
