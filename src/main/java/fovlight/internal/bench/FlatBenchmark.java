package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Raster;
import fovlight.internal.io.NumberText;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.FlatDifference;
import fovlight.internal.perception.ViewingConditions;
import fovlight.internal.render.Frame;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Times the companion methods on a flat monitor. See docs/performance.md. */
public record FlatBenchmark(
    Context context,
    Display display,
    int repeats,
    boolean judged,
    Function<BenchView, Scene> loader,
    Consumer<FlatResult> results) {
  static final String BLUR = "blur";

  /** With a view's own gaze, as the window's cost depends on what lies in it. */
  private static final List<EyeState> OTHER_GAZES =
      List.of(EyeState.at(0.28, 0.35), EyeState.at(0.72, 0.62));

  /** Swafford et al. 2016, table 4: the level that they timed, and its speed-up. */
  private static final Map<PeripheralLod, Timed> PAPER =
      Map.of(
          PeripheralLod.RESOLUTION, new Timed(0.5, 14.69 / 7.18),
          PeripheralLod.OCCLUSION, new Timed(64, 82.34 / 22.31),
          PeripheralLod.TERRAIN, new Timed(16, 17.24 / 5.88),
          PeripheralLod.RELIEF, new Timed(20, 28.57 / 19.61));

  private record Timed(double level, double speedUp) {}

  private record Entry(
      String method,
      String setting,
      Renderer renderer,
      FrameRequest request,
      OptionalDouble papersSpeedUp) {}

  /** The three savings that need a scene of their own. */
  public void measureOwnScenes() {
    measure(PeripheralLod.OCCLUSION, BenchView.of("cloister", "cloister"));
    measure(PeripheralLod.TERRAIN, BenchView.of("hills", "hills"));
    measure(PeripheralLod.RELIEF, BenchView.of("reliefs", "reliefs"));
  }

  /** The methods that suit any scene. */
  public void measure(BenchView view) {
    Scene scene = loader.apply(view);
    RenderOptions withMeshes = new RenderOptions(Shading.PLAIN, CanvasFormat.CODES_8, true);
    try (Renderer plain = new Renderer(context, display, scene);
        Renderer coarse = new Renderer(context, display, scene, withMeshes)) {
      FrameRequest full = FrameRequest.still(scene.view(), Method.FULL, view.gaze());
      FrameRequest hybrid = full.withMethod(Method.HYBRID);
      PeripherySettings blur =
          new PeripherySettings(FovealWindow.DEFAULT, Map.of(), false, false, Blur.DEFAULT);
      List<Entry> entries = levels(PeripheralLod.RESOLUTION, plain, full);
      entries.add(new Entry("hybrid", "", coarse, hybrid, OptionalDouble.empty()));
      entries.add(new Entry("hybrid", "full meshes", plain, hybrid, OptionalDouble.empty()));
      entries.add(new Entry(BLUR, "", plain, full.withFoveation(blur), OptionalDouble.empty()));
      race(view, plain, full, entries);
    }
  }

  private void measure(PeripheralLod saving, BenchView view) {
    Scene scene = loader.apply(view);
    try (Renderer renderer = new Renderer(context, display, scene)) {
      FrameRequest full =
          FrameRequest.still(scene.view(), Method.FULL, view.gaze())
              .withFoveation(PeripherySettings.saving(Map.of(saving, saving.foveal)));
      race(view, renderer, full, levels(saving, renderer, full));
    }
  }

  private static List<Entry> levels(PeripheralLod saving, Renderer renderer, FrameRequest full) {
    Timed timed = Objects.requireNonNull(PAPER.get(saving));
    List<Entry> entries = new ArrayList<>();
    for (double level : new double[] {saving.low, saving.medium, saving.high}) {
      FrameRequest request =
          full.withMethod(Method.FOVEATED)
              .withFoveation(PeripherySettings.saving(Map.of(saving, level)));
      OptionalDouble papers =
          level == timed.level() ? OptionalDouble.of(timed.speedUp()) : OptionalDouble.empty();
      entries.add(new Entry(saving.toString(), NumberText.plain(level), renderer, request, papers));
    }
    return entries;
  }

  private void race(BenchView view, Renderer renderer, FrameRequest full, List<Entry> rivals) {
    List<Entry> all = new ArrayList<>(rivals);
    all.add(new Entry("full", "", renderer, full, OptionalDouble.empty()));
    List<List<FrameStats>> byGaze =
        Stream.concat(Stream.of(view.gaze()), OTHER_GAZES.stream())
            .map(gaze -> fastest(all, gaze))
            .toList();
    FrameStats fullStats = mean(byGaze.stream().map(stats -> stats.get(rivals.size())).toList());
    Raster reference = renderer.render(full).pixels().copy();
    for (int i = 0; i < rivals.size(); i++) {
      int place = i;
      Entry entry = rivals.get(i);
      FrameStats stats = mean(byGaze.stream().map(atGaze -> atGaze.get(place)).toList());
      results.accept(
          new FlatResult(
              entry.method(),
              entry.setting(),
              view.name(),
              fullStats,
              stats,
              entry.papersSpeedUp(),
              judged ? OptionalDouble.of(thresholds(reference, entry)) : OptionalDouble.empty()));
    }
  }

  /** The entries take turns, so that a change in the machine's load falls on all alike. */
  private List<FrameStats> fastest(List<Entry> entries, EyeState gaze) {
    List<FrameStats> best = new ArrayList<>();
    for (int round = 0; round <= repeats; round++) {
      for (int i = 0; i < entries.size(); i++) {
        Entry entry = entries.get(i);
        FrameStats stats =
            Frame.fastestOf(1, () -> entry.renderer().render(entry.request().withGaze(gaze)))
                .stats();
        if (round == 0) {
          best.add(stats);
        } else if (stats.frameMs() < best.get(i).frameMs()) {
          best.set(i, stats);
        }
      }
    }
    return best;
  }

  private double thresholds(Raster reference, Entry entry) {
    Raster picture = entry.renderer().render(entry.request()).pixels();
    Double alpha = ViewingConditions.ALPHAS.get(entry.method());
    try (FlatDifference metric =
        new FlatDifference(
            context,
            display,
            alpha == null ? ViewingConditions.USUAL : ViewingConditions.USUAL.withAlpha(alpha))) {
      EyeState gaze = entry.request().gaze();
      return metric.compare(reference, picture, gaze.x(), gaze.y()).thresholds();
    }
  }

  private static FrameStats mean(List<FrameStats> all) {
    Map<String, Double> stagesMs = new LinkedHashMap<>();
    all.forEach(
        stats ->
            stats
                .stagesMs()
                .forEach((stage, ms) -> stagesMs.merge(stage, ms / all.size(), Double::sum)));
    return new FrameStats(
        all.get(0).raysFull(),
        all.stream().mapToLong(FrameStats::raysTraced).sum() / all.size(),
        all.stream().mapToLong(FrameStats::raysShaded).sum() / all.size(),
        all.stream().mapToDouble(FrameStats::frameMs).sum() / all.size(),
        stagesMs);
  }
}
