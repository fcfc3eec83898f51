package fovlight.internal.cli.bench;

import fovlight.internal.bench.BenchView;
import fovlight.internal.bench.FlatBenchmark;
import fovlight.internal.bench.FlatReport;
import fovlight.internal.bench.FlatResult;
import fovlight.internal.bench.ViewList;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.opencl.Context;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight bench flat}. */
@Command(name = "flat", description = "Measure what each method saves on a flat monitor.")
public final class BenchFlatCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      arity = "0..1",
      paramLabel = "VIEWS.tsv",
      description =
          "Views for the methods that suit any scene, as for bench (default: three built-in ones).")
  private @Nullable Path viewsFile;

  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description = "A flat monitor (default: monitor-4k).")
  private String displayName = "monitor-4k";

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "More frames a gaze, of which the fastest counts (default: 2).")
  private int repeats = 2;

  @Option(names = "--compare", description = "Also judge how visible each saving is. It is slow.")
  private boolean judged;

  @Option(names = "--json", paramLabel = "FILE.json", description = "Write every figure.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path jsonFile;

  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    Checks.within("--repeat", repeats, 0, 1000);
    if (jsonFile != null) {
      AtomicFile.requireWritable(jsonFile);
    }
    Display display = DisplayReader.load(displayName).requireFlat();
    List<BenchView> views =
        viewsFile == null
            ? Stream.of("garden", "reliefs", "showcase")
                .map(name -> BenchView.of(name, name))
                .toList()
            : ViewList.read(viewsFile);
    BenchCommand.findInputs(views, display, jsonFile);
    List<FlatResult> results = new ArrayList<>();
    try (Context context = deviceOption.open()) {
      String device = context.device().name();
      spec.commandLine()
          .getOut()
          .println(display.name() + " on " + device + "\n\n" + FlatReport.HEADER);
      FlatBenchmark benchmark =
          new FlatBenchmark(
              context,
              display,
              repeats,
              judged,
              view -> view.load(display, messages::warn),
              result -> keep(result, results, device, display));
      views.forEach(benchmark::measure);
      benchmark.measureOwnScenes();
    }
  }

  /** Each result is reported as it comes, so that a later failure does not lose it. */
  private void keep(FlatResult result, List<FlatResult> results, String device, Display display) {
    results.add(result);
    spec.commandLine().getOut().println(FlatReport.row(result));
    if (jsonFile != null) {
      AtomicFile.writeText(jsonFile, FlatReport.json(results, device, display));
    }
  }
}
