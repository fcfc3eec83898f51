package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.RetinalQuality.Seen;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** Renders one sequence with reuse and without, and judges both against the truth. */
public final class ReuseBenchmark {
  private static final int WARM_UP_FRAMES = 3;
  private static final int EMBREE_REPEATS = 3;

  /** A step between two frames that is larger than a fixating eye's drift and a tracker's noise. */
  private static final double SACCADE_DEG = 2;

  private static final double FIXATION_S = 1 / 3.0;
  private static final double[][] FIXATIONS = {
    {0.5, 0.5}, {0.25, 0.6}, {0.7, 0.35}, {0.4, 0.25}, {0.8, 0.65}, {0.3, 0.4}, {0.6, 0.75}
  };

  private record Pass(ReuseReport.Cost cost, Map<Integer, Raster> pictures) {}

  private final Context context;
  private final Display display;
  private final Scene scene;
  private final IntFunction<FrameRequest> requests;
  private final int frames;
  private final Consumer<String> progress;

  /** {@code requests} gives each frame from 0, with its reuse. */
  public ReuseBenchmark(
      Context context,
      Display display,
      Scene scene,
      IntFunction<FrameRequest> requests,
      int frames,
      Consumer<String> progress) {
    this.context = context;
    this.display = display;
    this.scene = scene;
    this.requests = requests;
    this.frames = frames;
    this.progress = progress;
  }

  /** A gaze that jumps three times a second, as in looking around, and trembles in between. */
  public static Gaze madeUpGaze(double timeS) {
    double[] fixation = FIXATIONS[(int) (timeS / FIXATION_S + 1e-6) % FIXATIONS.length];
    return Gaze.exactly(
        new Vector2d(
            fixation[0] + 0.002 * Math.sin(71 * timeS),
            fixation[1] + 0.003 * Math.sin(53 * timeS)));
  }

  public ReuseReport measure() {
    Map<String, Integer> judged = new LinkedHashMap<>();
    afterLastSaccade().ifPresent(frame -> judged.put("after saccade", frame));
    if (judged.isEmpty()) {
      progress.accept("the gaze makes no saccade, so only the last frame is judged");
    }
    judged.put("last frame", frames - 1);
    progress.accept("rendering without reuse");
    Pass fresh = render(frame -> requests.apply(frame).withReuse(null), judged);
    progress.accept("rendering with reuse");
    Pass reused = render(requests, judged);
    Double embreeMs = embreeMs();
    progress.accept("rendering the truth");
    return new ReuseReport(
        context.device().name(),
        display.name(),
        frames,
        embreeMs,
        fresh.cost,
        reused.cost,
        judged.entrySet().stream()
            .map(at -> judge(at.getKey(), at.getValue(), fresh, reused))
            .toList());
  }

  private OptionalInt afterLastSaccade() {
    return IntStream.iterate(frames - 1, frame -> frame > 0, frame -> frame - 1)
        .filter(frame -> isSaccade(requests.apply(frame - 1).gaze(), requests.apply(frame).gaze()))
        .findFirst();
  }

  private boolean isSaccade(EyeState from, EyeState to) {
    double stepMm =
        display.gazePointMm(from.x(), from.y()).distance(display.gazePointMm(to.x(), to.y()));
    return from.tracked()
        && to.tracked()
        && Math.toDegrees(stepMm / display.eyebox().distanceMm()) > SACCADE_DEG;
  }

  private Pass render(IntFunction<FrameRequest> sequence, Map<String, Integer> judged) {
    try (Renderer renderer = new Renderer(context, display, scene)) {
      // The kernels are loaded off the clock. Frame 0 then restarts, so no samples are gained.
      for (int frame = 0; frame < Math.min(WARM_UP_FRAMES, frames); frame++) {
        renderer.render(sequence.apply(frame));
      }
      long startBytes = context.allocatedBytes();
      Map<Integer, Raster> pictures = new HashMap<>();
      double sumMs = 0;
      long rays = 0;
      for (int number = 0; number < frames; number++) {
        Frame frame = renderer.render(sequence.apply(number));
        sumMs += frame.stats().frameMs();
        rays += frame.stats().raysTraced();
        if (judged.containsValue(number)) {
          pictures.put(number, frame.pixels().copy());
        }
      }
      return new Pass(
          new ReuseReport.Cost(sumMs / frames, rays / frames, startBytes, context.allocatedBytes()),
          pictures);
    }
  }

  /** The mean over the middles of the sequence's thirds, since a camera path changes the cost. */
  private @Nullable Double embreeMs() {
    List<View> views =
        IntStream.of(1, 3, 5)
            .mapToObj(sixths -> requests.apply(frames * sixths / 6).view())
            .distinct()
            .toList();
    double sumMs = 0;
    try {
      for (View view : views) {
        sumMs += EmbreeBaseline.measure(scene, view, display, EMBREE_REPEATS).primaryAndShadowMs();
      }
    } catch (BaselineUnavailableException e) {
      progress.accept("no Embree baseline: " + e.getMessage());
      return null;
    }
    return sumMs / views.size();
  }

  private ReuseReport.Moment judge(String name, int frame, Pass fresh, Pass reused) {
    FrameRequest request = requests.apply(frame);
    Seen truth = Judge.truth(context, display, scene, request);
    try (Judge judge = new Judge(context, display, request.gaze(), progress)) {
      Function<Pass, Judgement> quality =
          pass ->
              judge.compare(
                  truth, judge.retina.see(Objects.requireNonNull(pass.pictures.get(frame))));
      return new ReuseReport.Moment(name, frame, quality.apply(fresh), quality.apply(reused));
    }
  }
}
