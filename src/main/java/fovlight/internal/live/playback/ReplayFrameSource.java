package fovlight.internal.live.playback;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.live.FrameReport;
import fovlight.internal.live.FrameSaver;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.StatusReporter;
import fovlight.internal.live.replay.Replay.Cue;
import fovlight.internal.live.replay.ReplayChanges;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.window.GlPicture;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.joml.Vector2d;

/** Renders a replay's frames afresh. */
final class ReplayFrameSource implements FrameSource {
  static final String HELP = "   M method   R ray density   P save";

  private final LiveSession session;
  private final List<Cue> frames;
  private final FrameSaver saver;
  private final Consumer<FrameReport> log;
  private final List<Method> methods;

  /** An index into the methods; the one past their end stands for the recorded ones. */
  private int choice;

  private boolean showDensity;
  private boolean saveAsked;

  ReplayFrameSource(
      LiveSession session, List<Cue> frames, FrameSaver saver, Consumer<FrameReport> log) {
    this.session = session;
    this.frames = frames;
    this.saver = saver;
    this.log = log;
    methods = DisplayKinds.methods(session.display);
    choice = methods.size();
    // A kernel may be compiled at its first use, which must not hold up the show.
    Set<List<Object>> kinds = new HashSet<>();
    for (Cue frame : frames) {
      if (kinds.add(kindOf(frame.request()))) {
        session.renderer.renderInto(frame.request(), session.output.nextCanvas());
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
    Method chosen = choice < methods.size() ? methods.get(choice) : null;
    FrameRequest request = new ReplayChanges(chosen, null, null).apply(frames.get(index).request());
    Buffer canvas = session.output.nextCanvas();
    long startNs = System.nanoTime();
    FrameStats stats = session.renderer.renderInto(request, canvas);
    String more =
        String.format(
            Locale.ROOT,
            "\n%s%s, quality %.2f: %.1f%% of rays, %.1f ms%s",
            request.method(),
            chosen == null ? "" : " (by M)",
            request.quality(),
            100 * stats.tracedShare(),
            stats.frameMs(),
            StatusReporter.settings(request));
    List<GlPicture.Layer> layers =
        session.output.compose(request, showDensity, status.isEmpty() ? "" : status + more);
    long readyNs = System.nanoTime();
    if (saveAsked) {
      saveAsked = false;
      saver.save(session, canvas);
    }
    Gaze gaze = gazeOf(request);
    return new Slide(
        layers,
        shown ->
            log.accept(
                new FrameReport(
                    gaze, request, stats, startNs, Double.NaN, readyNs, readyNs, shown)));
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
      case "p" -> saveAsked = true;
      default -> {}
    }
  }

  @Override
  public boolean outdated() {
    return session.output.outdated();
  }
}
