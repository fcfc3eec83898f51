package fovlight.internal.cli.bench;

import fovlight.internal.bench.BenchJson;
import fovlight.internal.bench.BenchPlot;
import fovlight.internal.bench.BenchTable;
import fovlight.internal.bench.BenchView;
import fovlight.internal.bench.Benchmark;
import fovlight.internal.bench.RaySharePlot;
import fovlight.internal.bench.ScalingTerrain;
import fovlight.internal.bench.StagePlot;
import fovlight.internal.bench.ViewList;
import fovlight.internal.bench.ViewResult;
import fovlight.internal.cli.calibrate.BenchCalibrationCommand;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.image.Charts;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.load.SceneLoader;
import java.io.PrintWriter;
import java.nio.file.Files;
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

/** {@code fovlight bench}. */
@Command(
    name = "bench",
    description = "Measure every method's speed and quality, beside Embree.",
    subcommands = {
      BenchAblationCommand.class,
      BenchFlatCommand.class,
      BenchLiveCommand.class,
      BenchSequenceCommand.class,
      BenchReuseCommand.class,
      BenchCalibrationCommand.class
    })
public final class BenchCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      arity = "0..1",
      paramLabel = "VIEWS.tsv",
      description =
          "Columns scene, model, look_from, look_at, gaze (default: the built-in scenes).")
  private @Nullable Path viewsFile;

  @Option(names = "--json", paramLabel = "FILE.json", description = "Write every figure.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path jsonFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Also measure every --quality, and plot quality against time.")
  @Writes
  private @Nullable Path plotFile;

  @Option(
      names = "--plot-rays",
      paramLabel = "FILE.png",
      description = "Plot the shares of rays beside those that Sun et al. publish.")
  @Writes
  private @Nullable Path raysFile;

  @Option(
      names = "--plot-stages",
      paramLabel = "FILE.png",
      description = "Plot each method's time by stage.")
  @Writes
  private @Nullable Path stagesFile;

  @Option(names = "--repeat", paramLabel = "N", description = "Timed frames a method (default: 4).")
  private int repeats = 4;

  @Option(names = "--quality", paramLabel = "Q", description = "As for render (default: 1).")
  private double quality = MethodSettings.DEFAULT_QUALITY;

  @Option(
      names = "--no-rasteriser",
      description = "Skip the OpenGL baseline, which is slow without a GPU.")
  private boolean skipRasteriser;

  @Option(
      names = "--no-truth",
      description = "Skip the truth, a full frame of 16 samples a pixel, which is slow to render.")
  private boolean skipTruth;

  @Option(
      names = "--terrain",
      paramLabel = "TRIANGLES",
      split = ",",
      description = "Measure a generated landscape at these sizes, such as 1300000,13000000.")
  private List<Integer> terrainSizes = new ArrayList<>();

  @Mixin private DisplayOption displayOption;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    checkOptions();
    Display display = displayOption.load();
    if (DisplayKinds.of(display).tracesEveryRay()) {
      throw new BadInputException(
          display.name()
              + ": "
              + display.overlay().description()
              + " has every ray traced, so there are no methods to compare; time it with"
              + " 'fovlight render --repeat'");
    }
    display.requireArray();
    List<BenchView> views = views();
    findInputs(views, display, jsonFile, plotFile, raysFile, stagesFile);
    PrintWriter out = spec.commandLine().getOut();
    List<ViewResult> results = new ArrayList<>();
    try (Context context = deviceOption.open()) {
      List<String> render =
          List.of(
              spec.root().userObject().getClass().getName(),
              "render",
              "--quality=" + quality,
              "--display=" + displayOption.nameOrFile(),
              "--device=" + deviceOption.choice());
      Benchmark.Settings settings =
          new Benchmark.Settings(
              repeats, quality, plotFile != null, !skipRasteriser, !skipTruth, render);
      Benchmark benchmark =
          new Benchmark(
              context,
              display,
              settings,
              view -> view.load(display, messages::warn),
              messages::say);
      String device = context.device().name();
      out.println(display.name() + " on " + device + "\n");
      for (BenchView view : views) {
        keep(benchmark.measure(view), results, device, display);
      }
      for (int triangles : terrainSizes) {
        try (ScalingTerrain terrain = new ScalingTerrain(triangles)) {
          keep(benchmark.measure(terrain.view()), results, device, display);
        }
      }
    }
    out.println(BenchTable.summary(results));
    if (plotFile != null) {
      BenchPlot.write(plotFile, results);
    }
    if (raysFile != null) {
      RaySharePlot.write(raysFile, results);
    }
    if (stagesFile != null) {
      StagePlot.write(stagesFile, results);
    }
  }

  private void checkOptions() {
    Checks.within("--repeat", repeats, 0, 1000);
    Checks.within("--quality", quality, MethodSettings.MIN_QUALITY, MethodSettings.MAX_QUALITY);
    terrainSizes.forEach(triangles -> Checks.within("--terrain", triangles, 8, 30_000_000));
    if (jsonFile != null) {
      AtomicFile.requireWritable(jsonFile);
    }
    if (plotFile != null) {
      Charts.requireDrawable(plotFile);
    }
    if (raysFile != null) {
      Charts.requirePng("--plot-rays", raysFile);
    }
    if (stagesFile != null) {
      Charts.requirePng("--plot-stages", stagesFile);
    }
  }

  /**
   * Results are saved before later views are loaded. So if an output exists, every view is loaded
   * once beforehand, for the guard to see the files that it needs.
   */
  static void findInputs(List<BenchView> views, Display display, @Nullable Path... outputs) {
    if (Stream.of(outputs).anyMatch(file -> file != null && Files.exists(file))) {
      views.forEach(view -> view.load(display, warning -> {}));
    }
  }

  private List<BenchView> views() {
    if (viewsFile != null) {
      return ViewList.read(viewsFile);
    }
    return terrainSizes.isEmpty() ? builtInViews() : List.of();
  }

  static List<BenchView> builtInViews() {
    return SceneLoader.LIGHT_FIELD_SCENES.stream().map(name -> BenchView.of(name, name)).toList();
  }

  /** Each view is reported as it finishes, so that a later failure does not lose it. */
  private void keep(ViewResult result, List<ViewResult> results, String device, Display display) {
    results.add(result);
    spec.commandLine().getOut().println(BenchTable.of(result));
    if (jsonFile != null) {
      AtomicFile.writeText(jsonFile, BenchJson.of(results, device, display.name()));
    }
  }
}
