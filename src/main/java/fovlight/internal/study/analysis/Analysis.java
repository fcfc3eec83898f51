package fovlight.internal.study.analysis;

import static fovlight.internal.study.analysis.AnalysisReport.count;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads results or tables of scores, and gives the statistics that suit them. */
public final class Analysis {
  private static final List<String> SUN_CONDITIONS = List.of("full", "foveated", "uniform");

  private Analysis() {}

  public static AnalysisReport of(List<Path> files, Consumer<String> warnings) {
    List<Sheet> sheets = files.stream().map(file -> Sheet.read(file, warnings)).toList();
    Sheet first = sheets.get(0);
    for (Sheet sheet : sheets) {
      if (holdsTrials(sheet) != holdsTrials(first)) {
        throw sheet
            .header()
            .error("trials and scores cannot be analysed together; compare " + files.get(0));
      }
    }
    AnalysisReport report = new AnalysisReport();
    if (holdsTrials(first)) {
      trials(new Answers(sheets, warnings), report, warnings);
    } else {
      Scores scores = ScoreTables.read(sheets, warnings);
      report.title("Scores of " + count(scores.subjects().size(), "subject"));
      report.json.put("subjects", scores.subjects().size());
      Comparison.report(scores, "score", report, warnings);
    }
    return report;
  }

  private static boolean holdsTrials(Sheet sheet) {
    return sheet.has(Column.ANSWER) && !sheet.has(Column.SCORE);
  }

  private static void trials(Answers answers, AnalysisReport report, Consumer<String> warnings) {
    answers
        .all
        .get(0)
        .requireOneOf("protocol", answers.protocol(), List.of("sun", "swafford", "hussain"));
    int voided = answers.all.size() - answers.valid().size();
    report.title(
        "Protocol %s: %s, %s, %s void"
            .formatted(
                answers.protocol(),
                count(
                    answers.subjectCount(), answers.simulated() ? "simulated observer" : "subject"),
                count(answers.all.size(), "trial"),
                voided));
    report
        .json
        .put("protocol", answers.protocol())
        .put("simulated", answers.simulated())
        .put("subjects", answers.subjectCount())
        .put("trials", answers.all.size())
        .put("void", voided);
    switch (answers.protocol()) {
      case "sun" -> sameness(answers, report, warnings);
      case "swafford" -> SwaffordAnalysis.report(answers, report);
      default -> HussainAnalysis.report(answers, report);
    }
  }

  /**
   * Sun's analysis. It uses the share of "same" answers instead of the paper's count out of 14, so
   * that a void trial does not count as "different".
   */
  private static void sameness(Answers answers, AnalysisReport report, Consumer<String> warnings) {
    for (Answers.Answer answer : answers.valid()) {
      answer.requireOneOf("answer", answer.given(), List.of("same", "different"));
    }
    Scores scores =
        answers.means(
            answers.completeSubjects(SUN_CONDITIONS),
            SUN_CONDITIONS,
            answer -> answer.given().equals("same") ? 100 : 0);
    report.line("A score is the percentage of valid trials judged the same as the reference.");
    Comparison.report(scores, "judged the same, %", report, warnings);
  }
}
