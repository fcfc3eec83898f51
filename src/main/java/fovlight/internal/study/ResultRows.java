package fovlight.internal.study;

import fovlight.internal.study.Protocol.Block;
import fovlight.internal.study.Protocol.Trial;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rows of a study's results file. See docs/reference/study.md. */
final class ResultRows {
  /** The version comes last, so a row that has it is whole. */
  static final List<String> COLUMNS =
      List.of(
          ("subject,protocol,trial,block,condition,expected,answer,void,reaction_ms,blank_ms,"
                  + "cross_ms,first_ms,gap_ms,second_ms,frames,late_frames,cross_x,cross_y,"
                  + "gaze_off_deg,onset_pupil_s,time,observer,seed,trials,settings,study_version")
              .split(",", -1));

  private static final List<String> PHASES =
      List.of("blank_ms", "cross_ms", "first_ms", "gap_ms", "second_ms");

  /** What a spreadsheet might take for a formula, a number, a truth value or a date. */
  private static final Pattern NOT_PLAIN_TEXT =
      Pattern.compile(
          "(?i)\\P{L}.*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*\\P{L}+");

  private final Study study;
  private final StudySettings settings;
  private final List<Trial> trials;
  private final List<String> blockNames = new ArrayList<>();

  ResultRows(Study study) {
    this.study = study;
    settings = study.settings();
    trials = study.protocol().trials();
    for (Block block : study.protocol().blocks()) {
      block.trials().forEach(trial -> blockNames.add(block.name()));
    }
  }

  int count() {
    return trials.size();
  }

  /** The cells that are known before a trial, with those that best explain a mismatch first. */
  List<Map.Entry<String, String>> planned(int index) {
    String subject = study.subject();
    Trial trial = trials.get(index);
    return List.of(
        Map.entry("study_version", String.valueOf(ResultsFile.VERSION)),
        Map.entry("subject", NOT_PLAIN_TEXT.matcher(subject).matches() ? "'" + subject : subject),
        Map.entry("protocol", study.protocol().procedure().name()),
        Map.entry("observer", study.simulated() ? ResultsFile.SIMULATED : "person"),
        Map.entry("seed", String.valueOf(study.seed())),
        Map.entry("settings", settings.toString()),
        Map.entry("trials", String.valueOf(count())),
        Map.entry("trial", String.valueOf(index + 1)),
        Map.entry("block", blockNames.get(index)),
        Map.entry("condition", trial.condition()),
        Map.entry("expected", trial.expected()));
  }

  String line(int index, TrialTiming timing, String answer, double reactionMs) {
    Map<String, String> cells = new HashMap<>();
    planned(index).forEach(cell -> cells.put(cell.getKey(), cell.getValue()));
    // No other cell can hold a separator or a quote.
    cells.computeIfPresent("subject", (name, text) -> '"' + text.replace("\"", "\"\"") + '"');
    cells.put("answer", answer);
    cells.put("void", timing.voidReason());
    cells.put("reaction_ms", number("%.1f", reactionMs));
    for (int phase = 0; phase < timing.phasesMs().size(); phase++) {
      cells.put(PHASES.get(phase), number("%.1f", timing.phasesMs().get(phase)));
    }
    cells.put("frames", String.valueOf(timing.frames()));
    cells.put("late_frames", String.valueOf(timing.lateFrames()));
    cells.put("cross_x", number("%.4f", trials.get(index).fixation().x()));
    cells.put("cross_y", number("%.4f", trials.get(index).fixation().y()));
    cells.put("gaze_off_deg", number("%.2f", timing.gazeOffDeg()));
    cells.put("onset_pupil_s", number("%.4f", timing.onsetPupilS()));
    cells.put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    return COLUMNS.stream()
        .map(column -> cells.getOrDefault(column, ""))
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static String number(String pattern, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, pattern, value);
  }
}
