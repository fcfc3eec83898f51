package fovlight.internal.live.playback;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.live.FrameReport;
import fovlight.internal.live.FrameSaver;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.StatusReporter;
import fovlight.internal.live.present.LiveOutput;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.Replay.Cue;
import fovlight.internal.live.replay.ReplayChanges;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.window.GlPicture;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** Renders a replay's frames, each after those that it builds on. */
final class ReplayFrameSource implements FrameSource {
  static final String HELP = "   M method   R ray density   P save";

  private final LiveSession session;
  private final Replay replay;
  private final List<Cue> frames;
  private final FrameSaver saver;
  private final Consumer<FrameReport> log;
  private final List<Method> methods;

  /** An index into the methods; the one past their end stands for the recorded ones. */
  private int choice;

  private @Nullable Rendered last;
  private boolean showDensity;
  private boolean showFull;
  private boolean saveAsked;

  /** The frame that the renderer holds, with the method that was chosen for it. */
  private record Rendered(int number, int choice, Buffer canvas, FrameStats stats) {}

  ReplayFrameSource(
      LiveSession session, Replay replay, FrameSaver saver, Consumer<FrameReport> log) {
    this.session = session;
    this.replay = replay;
    frames = replay.frames();
    this.saver = saver;
    this.log = log;
    methods = DisplayKinds.methods(session.display);
    choice = methods.size();
    // A kernel may be compiled at its first use, which must not hold up the show.
    Set<List<Object>> kinds = new HashSet<>();
    for (Cue frame : frames) {
      if (kinds.add(kindOf(frame.request()))) {
        session.renderer().renderInto(frame.request().withReuse(null), session.output.nextCanvas());
      }
    }
  }

  /** What decides which stages a frame has. */
  private static List<Object> kindOf(FrameRequest request) {
    PeripherySettings foveation = request.foveation();
    return List.of(
        request.method(),
        request.gaze().tracked(),
        foveation.periphery().keySet(),
        foveation.blur() == null);
  }

  @Override
  public int count() {
    return frames.size();
  }

  @Override
  public int firstNumber() {
    return frames.get(0).number();
  }

  @Override
  public double timeS(int index) {
    return frames.get(index).shownS();
  }

  @Override
  public Slide prepare(int index, String status) {
    int number = frames.get(index).number();
    FrameRequest request = request(number);
    long startNs = System.nanoTime();
    FrameChange change = reach(number);
    Rendered rendered = Objects.requireNonNull(last);
    FrameStats stats = rendered.stats;
    String more =
        String.format(
            Locale.ROOT,
            "\n%s%s, quality %.2f: %.1f%% of rays, %.1f ms%s",
            request.method(),
            choice == methods.size() ? "" : " (by M)",
            request.quality(),
            100 * stats.tracedShare(),
            stats.frameMs(),
            StatusReporter.settings(request));
    List<GlPicture.Layer> layers =
        session.output.compose(
            request,
            change,
            new LiveOutput.Extras(showDensity, showFull, status.isEmpty() ? "" : status + more));
    long readyNs = System.nanoTime();
    if (saveAsked) {
      saveAsked = false;
      saver.save(session, rendered.canvas);
    }
    Gaze gaze = gazeOf(request);
    return new Slide(
        layers,
        shown ->
            log.accept(
                new FrameReport(
                    gaze,
                    request,
                    stats,
                    FrameReport.Work.of(change),
                    startNs,
                    Double.NaN,
                    readyNs,
                    readyNs,
                    shown,
                    true)));
  }

  private FrameRequest request(int number) {
    Method chosen = choice < methods.size() ? methods.get(choice) : null;
    return new ReplayChanges(chosen, null, null).apply(replay.cue(number).request());
  }

  /**
   * Where rendering must start to reach a frame: at a restart, or after the frame last rendered.
   */
  private int firstNeeded(int number) {
    int next = last != null && last.choice == choice ? last.number + 1 : -1;
    int first = number;
    while (first > 0 && first != next && buildsOnEarlier(first)) {
      first--;
    }
    return first;
  }

  private boolean buildsOnEarlier(int number) {
    Reuse reuse = replay.cue(number).request().reuse();
    return reuse != null && !reuse.restart();
  }

  /** Renders up to a frame, and returns how it differs from the one rendered before. */
  private FrameChange reach(int number) {
    if (last != null && last.number == number && last.choice == choice) {
      return new FrameChange(List.of(), false, false);
    }
    int first = firstNeeded(number);
    Buffer canvas = session.output.nextCanvas();
    for (int at = first; at <= number; at++) {
      last = new Rendered(at, choice, canvas, session.renderer().renderInto(request(at), canvas));
    }
    Area whole = new Area(0, 0, session.display.widthPx(), session.display.heightPx());
    return first == number
        ? session.renderer().change()
        : new FrameChange(List.of(whole), true, false);
  }

  @Override
  public void discard() {
    session.output.invalidate();
  }

  @Override
  public boolean isSlowToGoBack() {
    return last != null && buildsOnEarlier(last.number);
  }

  private static Gaze gazeOf(FrameRequest request) {
    Vector2d point = new Vector2d(request.gaze().x(), request.gaze().y());
    Gaze.State state = request.gaze().tracked() ? Gaze.State.FIXATION : Gaze.State.LOST;
    return new Gaze(state, point, point, 0, 0, OptionalDouble.empty(), Optional.empty());
  }

  @Override
  public void obey(String key) {
    switch (key) {
      case "m" -> choice = (choice + 1) % (methods.size() + 1);
      case "r" -> showDensity = !showDensity;
      case "f" -> showFull = !showFull;
      case "p" -> saveAsked = true;
      default -> {}
    }
  }

  @Override
  public boolean outdated() {
    return session.output.outdated();
  }
}
