package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.ProcessMemory;
import fovlight.internal.live.FrameLog;
import fovlight.internal.live.FrameLoop;
import fovlight.internal.live.FrameReport;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** Measures the live loop against bare rendering, in one run. See docs/performance.md. */
public record LiveBenchmark(Context context, Display display, Scene scene, PrintWriter out) {
  private static final int FRAMES_A_ROUND = 6;
  private static final int SMALL_SIDE_PX = 128;
  private static final int MEMORY_READINGS = 10;
  private static final double TRUSTED_MM = 1;

  private static final double TURN_S = 3;
  private static final double FIXATION_S = 0.3;

  private LiveSettings settings(boolean preview, boolean reuse, boolean followHead) {
    return new LiveSettings(
        preview,
        true,
        reuse,
        DisplayKinds.of(display).usual(),
        RenderOptions.PLAIN,
        OptionalDouble.empty(),
        Viewer.DEFAULT,
        followHead,
        OptionalDouble.empty(),
        Path.of(""));
  }

  /** The kinds of frame take turns, so that a change in the machine's load falls on all alike. */
  public void overhead(int rounds) {
    LiveSettings fresh = settings(false, false, false);
    Gaze centre = Gaze.exactly(new Vector2d(0.5));
    List<FrameReport> shown = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    List<Double> uploaded = new ArrayList<>();
    List<Double> swapped = new ArrayList<>();
    List<Double> latencies = new ArrayList<>();
    try (Windows windows = LiveSession.openWindows(display, false);
        LiveSession session = new LiveSession(context, display, scene, windows, fresh);
        FrameLoop loop = new FrameLoop(session, fresh, 0, ns -> centre, shown::add, s -> {})) {
      for (int round = 0; round < rounds; round++) {
        windows.uploadOnly(false);
        time(loop, windows, swapped);
        shown.forEach(frame -> latencies.add(frame.latencyMs()));
        shown.clear();
        windows.uploadOnly(true);
        time(loop, windows, uploaded);
        for (FrameReport frame : shown.subList(1, shown.size())) {
          bare.add(session.renderer().render(frame.request()).stats().frameMs());
        }
        shown.clear();
      }
    }
    double bareMs = median(bare);
    out.printf(Locale.ROOT, "%-34s %7.1f ms%n", "frame_ms, rendering alone", bareMs);
    compare("loop, without drawing and swap", median(uploaded), bareMs);
    compare("loop, whole", median(swapped), bareMs);
    out.printf(Locale.ROOT, "%-34s %7.1f ms%n", "gaze read to swap", median(latencies));
  }

  /** The first frame is not timed, as it has no upload to overlap. */
  private static void time(FrameLoop loop, Windows windows, List<Double> periodsMs) {
    step(loop, windows);
    for (int i = 0; i < FRAMES_A_ROUND; i++) {
      long startNs = System.nanoTime();
      step(loop, windows);
      periodsMs.add((System.nanoTime() - startNs) / 1e6);
    }
    loop.collect();
  }

  private static void step(FrameLoop loop, Windows windows) {
    loop.step();
    if (windows.ending().isPresent()) {
      throw new BadInputException(
          "the benchmark was cut short: " + windows.ending().get().reason());
    }
  }

  private void compare(String what, double ms, double baseMs) {
    out.printf(Locale.ROOT, "%-34s %7.1f ms  %+.0f%%%n", what, ms, 100 * (ms / baseMs - 1));
  }

  /** The preview under a moving gaze, with and without reuse in turn. Each turn starts afresh. */
  public void preview(int rounds) {
    List<FrameReport> fresh = new ArrayList<>();
    List<FrameReport> reused = new ArrayList<>();
    double freshS = 0;
    double reusedS = 0;
    try (Windows windows = LiveSession.openWindows(display, true);
        LiveSession session =
            new LiveSession(context, display, scene, windows, settings(true, true, false))) {
      for (int round = 0; round < rounds; round++) {
        freshS += previewTurn(session, windows, false, fresh);
        reusedS += previewTurn(session, windows, true, reused);
      }
    }
    out.println("preview       frames a second   gaze to swap: median, 95th percentile");
    double freshPerS = printPreview("--no-reuse", fresh, freshS);
    double reusedPerS = printPreview("with reuse", reused, reusedS);
    out.printf(Locale.ROOT, "reuse gives %.1f times the frames a second%n", reusedPerS / freshPerS);
  }

  /** Returns the seconds that it took. */
  private double previewTurn(
      LiveSession session, Windows windows, boolean reuse, List<FrameReport> frames) {
    long startNs = System.nanoTime();
    try (FrameLoop loop =
        new FrameLoop(
            session,
            settings(true, reuse, false),
            FrameLoop.refreshS(windows),
            LiveBenchmark::roving,
            frames::add,
            s -> {})) {
      while (System.nanoTime() - startNs < TURN_S * 1e9) {
        step(loop, windows);
      }
    }
    return (System.nanoTime() - startNs) / 1e9;
  }

  /** Saccades all over the canvas, with a drift between them. */
  private static Gaze roving(double timeS) {
    double turn = Math.floor(timeS / FIXATION_S) + 0.1 * (timeS % FIXATION_S) / FIXATION_S;
    return Gaze.exactly(
        new Vector2d(0.5 + 0.4 * Math.sin(turn), 0.5 + 0.4 * Math.sin(Math.E * turn)));
  }

  /** Only frames that were drawn count. Returns their rate. */
  private double printPreview(String name, List<FrameReport> frames, double seconds) {
    double[] latencies =
        frames.stream()
            .filter(FrameReport::drawn)
            .mapToDouble(FrameReport::latencyMs)
            .sorted()
            .toArray();
    out.printf(
        Locale.ROOT,
        "%-13s %15.1f %19.1f ms %13.1f ms%n",
        name,
        latencies.length / seconds,
        latencies[latencies.length / 2],
        latencies[(int) (latencies.length * 0.95)]);
    return latencies.length / seconds;
  }

  /** Rays and time with the pupil anywhere in the viewing zone, and known to be at its centre. */
  public void knownPupil(int rounds) {
    if (!display.overlay().givesFocusCues()) {
      out.println("A known pupil saves no rays on " + display.overlay().description());
      return;
    }
    Eyebox box = display.eyebox();
    try (Renderer renderer = new Renderer(context, display, scene)) {
      for (double pupilMm : new double[] {3, 4.5, 6}) {
        var gaze = new EyeState(0.5, 0.5, pupilMm, 0, true, true);
        FrameRequest anywhere = FrameRequest.still(scene.view(), Method.FOVEATED, gaze);
        var position = new FrameRequest.PupilPosition(box.xMm(), box.yMm(), TRUSTED_MM);
        FrameRequest known = anywhere.withPupil(position);
        List<FrameStats> without = new ArrayList<>();
        List<FrameStats> with = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
          without.add(renderer.render(anywhere).stats());
          with.add(renderer.render(known).stats());
        }
        double withMs = median(with.stream().map(FrameStats::frameMs).toList());
        double withoutMs = median(without.stream().map(FrameStats::frameMs).toList());
        out.printf(
            Locale.ROOT,
            "%.1f mm pupil known to %.0f mm: rays %.1f%% to %.1f%%, %.1f to %.1f ms  %+.0f%%%n",
            pupilMm,
            TRUSTED_MM,
            100 * without.get(0).tracedShare(),
            100 * with.get(0).tracedShare(),
            withoutMs,
            withMs,
            100 * (withMs / withoutMs - 1));
      }
    }
  }

  /** Runs the loop on a small panel in an ordinary window, with a moving gaze and head. */
  public void memory(int frames) throws IOException {
    Panel.Area area = new Panel.Area(0, 0, SMALL_SIDE_PX, SMALL_SIDE_PX);
    Panel panel =
        new Panel(area, display.pixelPitchMm(), new Panel.Pose(0, 0, 0, 0), 0, "", Response.SRGB);
    Display small =
        new Display("small", display.overlay(), display.glass(), display.eyebox(), List.of(panel));
    LiveSettings following = settings(false, true, true);
    Path logFile = Files.createTempFile("fovlight-bench", ".csv");
    out.println("frames   heap MB   resident MB   device MB");
    try (Windows windows = Windows.ordinary("Fovlight", List.of(new WindowTile(area, 0, 0, 0)));
        LiveSession session = new LiveSession(context, small, scene, windows, following);
        FrameLog log = new FrameLog(logFile, System.nanoTime());
        FrameLoop loop = new FrameLoop(session, following, 0, wandering(), log::add, s -> {})) {
      for (int frame = 1; frame <= frames; frame++) {
        step(loop, windows);
        if (frame % Math.max(1, frames / MEMORY_READINGS) == 0) {
          System.gc();
          long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
          out.printf(
              Locale.ROOT,
              "%6d %9.2f %13.1f %11.3f%n",
              frame,
              heap / 1e6,
              residentBytes() / 1e6,
              session.context.allocatedBytes() / 1e6);
        }
      }
    } finally {
      Files.delete(logFile);
    }
  }

  private GazeSource wandering() {
    return timeS -> {
      double sway = Math.sin(timeS / 0.3);
      Vector2d point = new Vector2d(0.5 + 0.4 * sway, 0.5);
      Vector3d pupilMm = new Vector3d(5 * sway, 0, display.eyebox().distanceMm() + 5 * sway);
      Optional<Gaze.Head> head = Optional.of(new Gaze.Head(pupilMm, true));
      Gaze.State state = sway > 0.9 ? Gaze.State.LOST : Gaze.State.FIXATION;
      return new Gaze(state, point, point, 1, 0, OptionalDouble.of(4 + sway), head);
    };
  }

  /** NaN where the system does not tell. */
  private static double residentBytes() {
    return ProcessMemory.residentBytes().stream().asDoubleStream().findFirst().orElse(Double.NaN);
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
