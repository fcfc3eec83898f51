package fovlight.internal.cli.study;

import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.image.Charts;
import fovlight.internal.study.analysis.Analysis;
import fovlight.internal.study.analysis.AnalysisReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight study analyze}. */
@Command(name = "analyze", description = "Give the statistics of a study's results.")
final class StudyAnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      arity = "1..*",
      paramLabel = "RESULTS.csv",
      description =
          "Files from 'study run', or tables with the columns subject, condition and score, or"
              + " with a column for each condition.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @Option(names = "--plot", paramLabel = "FILE.png", description = "Also write a plot.")
  @Writes
  private @Nullable Path plot;

  @Override
  public void run() {
    if (plot != null) {
      Charts.requirePng("--plot", plot);
    }
    AnalysisReport report = Analysis.of(files, messages::warn);
    spec.commandLine().getOut().println(json ? report.json() : report.text().stripTrailing());
    if (plot != null) {
      report.plot(plot);
    }
  }
}
