package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Judgements;
import fovlight.internal.bench.ViewResult.Rasterised;
import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.bench.ViewResult.Shimmer;
import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Measures every method on a view, beside the baselines. See docs/performance.md. */
public final class Benchmark {
  private static final double[] CURVE_QUALITIES = {0.125, 0.25, 0.5, 1, 2, 4, 8};
  private static final int SHIMMER_STEPS = 3;

  /**
   * How to measure.
   *
   * @param repeats frames timed after one to warm up; the fastest counts
   * @param renderCommand the main class and arguments that render with the same display and device
   */
  public record Settings(
      int repeats,
      double quality,
      boolean curve,
      boolean rasteriser,
      boolean truth,
      List<String> renderCommand) {}

  private final Context context;
  private final Display display;
  private final Settings settings;
  private final Function<BenchView, Scene> loader;
  private final Consumer<String> progress;

  public Benchmark(
      Context context,
      Display display,
      Settings settings,
      Function<BenchView, Scene> loader,
      Consumer<String> progress) {
    this.context = context;
    this.display = display;
    this.settings = settings;
    this.loader = loader;
    this.progress = progress;
  }

  public ViewResult measure(BenchView view) {
    progress.accept("measuring " + view.name());
    long startNs = System.nanoTime();
    Scene scene = loader.apply(view);
    long readNs = System.nanoTime() - startNs;
    RetinalQuality.Seen truth =
        settings.truth() ? Judge.truth(context, display, scene, view.gaze()) : null;
    long uploadStartNs = System.nanoTime();
    try (Renderer renderer = new Renderer(context, display, scene)) {
      double loadMs = (readNs + System.nanoTime() - uploadStartNs) / 1e6;
      FrameRequest request =
          FrameRequest.still(scene.view(), Method.FOVEATED, view.gaze())
              .withQuality(settings.quality());
      renderer.render(request);
      long deviceBytes = context.allocatedBytes();
      try (Judge judge = new Judge(context, display, view.gaze(), progress)) {
        Trial trial = new Trial(renderer, judge, request, truth);
        return new ViewResult(
            view.name(),
            scene.triangleCount(),
            loadMs,
            WholeCommand.measure(settings.renderCommand(), view),
            deviceBytes,
            trial.methods(),
            settings.curve() ? trial.curve() : List.of(),
            trial.shimmer(),
            Frame.fastestOf(1 + settings.repeats(), () -> renderer.traceUnshaded(request))
                .stats()
                .frameMs(),
            embree(scene),
            settings.rasteriser() ? trial.rasterise(scene) : null);
      }
    }
  }

  private EmbreeBaseline.@Nullable Result embree(Scene scene) {
    try {
      return EmbreeBaseline.measure(scene, scene.view(), display, 1 + settings.repeats());
    } catch (BaselineUnavailableException e) {
      progress.accept("no Embree baseline: " + e.getMessage());
      return null;
    }
  }

  /** The measurements that compare pictures with one view's full frame and its truth. */
  private final class Trial {
    private final Renderer renderer;
    private final Judge judge;
    private final RetinalQuality retina;
    private final FrameRequest request;
    private final RetinalQuality.Seen full;
    private final RetinalQuality.@Nullable Seen truth;

    Trial(
        Renderer renderer, Judge judge, FrameRequest request, RetinalQuality.@Nullable Seen truth) {
      this.renderer = renderer;
      this.judge = judge;
      this.request = request;
      this.truth = truth;
      retina = judge.retina;
      full = retina.see(renderer.render(request.withMethod(Method.FULL)).pixels());
    }

    List<Run> methods() {
      List<Run> runs = new ArrayList<>();
      for (Method method : DisplayKinds.methods(display)) {
        runs.add(run(request.withMethod(method)));
      }
      return runs;
    }

    List<Run> curve() {
      List<Run> runs = new ArrayList<>();
      for (double quality : CURVE_QUALITIES) {
        runs.add(run(request.withQuality(quality)));
      }
      return runs;
    }

    Shimmer shimmer() {
      EyeState gaze = request.gaze();
      Raster before = renderer.render(request).pixels().copy();
      RetinalQuality.Seen seenBefore = retina.see(before);
      Shimmer worst = new Shimmer(0, RetinalQuality.BEST_DB);
      for (int step = 1; step <= SHIMMER_STEPS; step++) {
        EyeState moved = EyeState.at(gaze.x() + (double) step / display.widthPx(), gaze.y());
        Raster after = renderer.render(request.withGaze(moved)).pixels().copy();
        RetinalQuality.Seen seenAfter = retina.see(after);
        double peripheryDb =
            retina.compare(seenBefore, seenAfter, gaze.x(), gaze.y()).peripheryDb();
        worst =
            new Shimmer(
                Math.max(worst.changedShare(), changedShare(before, after)),
                Math.min(worst.peripheryDb(), peripheryDb));
        before = after;
        seenBefore = seenAfter;
      }
      return worst;
    }

    @Nullable Rasterised rasterise(Scene scene) {
      try {
        RasterBaseline.Result result = RasterBaseline.measure(scene, scene.view(), display, 1);
        return new Rasterised(
            result.frameMs(), result.views(), result.renderer(), judged(result.image()));
      } catch (BaselineUnavailableException e) {
        progress.accept("no rasteriser baseline: " + e.getMessage());
        return null;
      }
    }

    private Run run(FrameRequest variant) {
      Frame frame = Frame.fastestOf(1 + settings.repeats(), () -> renderer.render(variant));
      return new Run(variant.method(), variant.quality(), frame.stats(), judged(frame.pixels()));
    }

    private Judgements judged(Raster picture) {
      RetinalQuality.Seen seen = retina.see(picture);
      return new Judgements(
          judge.compare(full, seen), truth == null ? null : judge.compare(truth, seen));
    }
  }

  private static double changedShare(Raster a, Raster b) {
    int pixels = a.pixels().capacity();
    int changed = 0;
    for (int i = 0; i < pixels; i++) {
      changed += a.pixels().get(i) == b.pixels().get(i) ? 0 : 1;
    }
    return (double) changed / pixels;
  }
}
