package fovlight.internal.cli.bench;

import fovlight.internal.bench.Ablation;
import fovlight.internal.bench.AblationReport;
import fovlight.internal.bench.BenchView;
import fovlight.internal.bench.ViewList;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.request.MethodSettings;
import java.io.PrintWriter;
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

/** {@code fovlight bench ablation}. */
@Command(name = "ablation", description = "Measure what each bound is worth, by turning it off.")
public final class BenchAblationCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      arity = "0..1",
      paramLabel = "VIEWS.tsv",
      description = "As for bench (default: the built-in scenes).")
  private @Nullable Path viewsFile;

  @Option(names = "--json", paramLabel = "FILE.json", description = "Write every figure.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path jsonFile;

  @Option(names = "--repeat", paramLabel = "N", description = "Timed frames a row (default: 4).")
  private int repeats = 4;

  @Option(names = "--quality", paramLabel = "Q", description = "As for render (default: 1).")
  private double quality = MethodSettings.DEFAULT_QUALITY;

  @Mixin private DisplayOption displayOption;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    Checks.within("--repeat", repeats, 0, 1000);
    Checks.within("--quality", quality, MethodSettings.MIN_QUALITY, MethodSettings.MAX_QUALITY);
    if (jsonFile != null) {
      AtomicFile.requireWritable(jsonFile);
    }
    Display display = displayOption.load().requireArray();
    List<BenchView> views =
        viewsFile == null ? BenchCommand.builtInViews() : ViewList.read(viewsFile);
    BenchCommand.findInputs(views, display, jsonFile);
    PrintWriter out = spec.commandLine().getOut();
    List<Ablation.Result> results = new ArrayList<>();
    try (Context context = deviceOption.open()) {
      String device = context.device().name();
      out.println(display.name() + " on " + device + "\n");
      Ablation ablation = new Ablation(context, display, repeats, quality, messages::say);
      for (BenchView view : views) {
        Ablation.Result result = ablation.measure(view, view.load(display, messages::warn));
        results.add(result);
        out.println(AblationReport.table(result));
        if (jsonFile != null) {
          AtomicFile.writeText(jsonFile, AblationReport.json(results, device, display.name()));
        }
      }
    }
    out.println(AblationReport.summary(results).stripTrailing());
  }
}
