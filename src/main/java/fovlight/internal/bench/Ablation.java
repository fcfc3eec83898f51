package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.RetinalQuality.Seen;
import fovlight.internal.render.Frame;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToLongFunction;

/** Measures what each bound is worth to the default method, by turning it off. */
public record Ablation(
    Context context, Display display, int repeats, double quality, Consumer<String> progress) {
  /** Ray counts within this share of each other count as equal. */
  static final double EQUAL_RAYS = 0.01;

  private static final int SEARCH_STEPS = 12;

  /** A frame at one quality setting, against the truth. */
  record Point(double quality, FrameStats stats, Judgement truth) {}

  /** {@code equalRays} is at the quality setting that comes nearest to the default's ray count. */
  record Variant(Set<Bound> off, Point sameQuality, Point equalRays) {}

  /** One view, with every bound on and then with each variant. */
  public record Result(String name, Point allOn, List<Variant> variants) {
    /** False if no quality setting reaches the default's ray count. */
    boolean matches(Variant variant) {
      long rays = allOn.stats.raysTraced();
      return Math.abs(variant.equalRays.stats.raysTraced() - rays) <= EQUAL_RAYS * rays;
    }
  }

  public Result measure(BenchView view, Scene scene) {
    progress.accept("measuring " + view.name());
    Seen truth = Judge.truth(context, display, scene, view.gaze());
    FrameRequest request = FrameRequest.still(scene.view(), Method.FOVEATED, view.gaze());
    try (Renderer renderer = new Renderer(context, display, scene);
        Judge judge = new Judge(context, display, view.gaze(), progress)) {
      DoubleFunction<Frame> render = setting -> renderer.render(request.withQuality(setting));
      DoubleFunction<Point> measured =
          setting -> {
            Frame frame = Frame.fastestOf(1 + repeats, () -> render.apply(setting));
            Judgement judgement = judge.compare(truth, judge.retina.see(frame.pixels()));
            return new Point(setting, frame.stats(), judgement);
          };
      Point allOn = measured.apply(quality);
      List<Variant> variants = new ArrayList<>();
      for (Set<Bound> off : boundsToTurnOff()) {
        renderer.ignore(off);
        Point same = measured.apply(quality);
        double setting =
            qualityFor(
                allOn.stats.raysTraced(), quality, q -> render.apply(q).stats().raysTraced());
        variants.add(new Variant(off, same, setting == quality ? same : measured.apply(setting)));
      }
      return new Result(view.name(), allOn, variants);
    }
  }

  private static List<Set<Bound>> boundsToTurnOff() {
    List<Set<Bound>> sets = new ArrayList<>();
    for (Bound bound : Bound.values()) {
      sets.add(EnumSet.of(bound));
    }
    sets.add(EnumSet.allOf(Bound.class));
    return sets;
  }

  /**
   * The quality whose ray count is nearest to {@code rays}, by bisection on a logarithmic scale.
   */
  static double qualityFor(long rays, double start, DoubleToLongFunction raysAt) {
    double low = MethodSettings.MIN_QUALITY;
    double high = MethodSettings.MAX_QUALITY;
    double best = start;
    double bestMiss = Double.POSITIVE_INFINITY;
    double tried = start;
    // A fifth of the tolerance, so that what is left of the miss is not taken for a bound's worth.
    for (int step = 0; step < SEARCH_STEPS && bestMiss > EQUAL_RAYS / 5 * rays; step++) {
      long excess = raysAt.applyAsLong(tried) - rays;
      if (Math.abs(excess) < bestMiss) {
        best = tried;
        bestMiss = Math.abs(excess);
      }
      if (excess > 0) {
        high = tried;
      } else {
        low = tried;
      }
      tried = Math.sqrt(low * high);
    }
    return best;
  }
}
