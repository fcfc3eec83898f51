package fovlight.internal.live;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.live.input.Controls;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.live.present.LiveOutput;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.window.Gestures;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Frame after frame: keys, scene, gaze, rays, windows. Each is shown while the next renders. */
public final class FrameLoop implements AutoCloseable {
  /** Taken for the refresh where the desktop does not tell it. */
  private static final double USUAL_REFRESH_S = 1.0 / 60;

  final StatusReporter reporter;
  private final LiveSession session;
  private final GazeSource source;
  private final Consumer<FrameReport> log;
  private final Consumer<String> say;
  private final Controls controls;
  private final FrameRequestBuilder requests;
  private final Pacer pacer;
  private final FrameSaver saver;
  private final @Nullable QualityGovernor governor;
  private final @Nullable RefinementBudget refinement;
  private final FrameStats noWork;
  private FrameHistory history;
  private Buffer canvas;
  private FrameReport.Work lastWork = FrameReport.Work.FRESH;
  private boolean drewLast = true;

  /** The time of the last frame that the governor should answer to; NaN if it has. */
  private double ungovernedS = Double.NaN;

  private @Nullable CompletableFuture<FrameReport> onItsWay;
  private long startedNs = System.nanoTime();
  private double preparingS;
  private boolean warnedOfTarget;

  /** Frames are timed for a refresh every {@code refreshS}; with 0 they follow at once. */
  public FrameLoop(
      LiveSession session,
      LiveSettings settings,
      double refreshS,
      GazeSource source,
      Consumer<FrameReport> log,
      Consumer<String> say) {
    this.session = session;
    this.source = source;
    this.log = log;
    this.say = say;
    double targetS = 1 / settings.targetFps().orElse(Double.POSITIVE_INFINITY);
    controls =
        new Controls(
            session.scene(),
            session.display,
            settings,
            say.andThen(label -> source.annotate(label, 0)));
    requests = new FrameRequestBuilder(session.display, settings);
    pacer = new Pacer(refreshS, targetS);
    saver = new FrameSaver(settings.saveFolder(), say);
    reporter = new StatusReporter(source, say);
    governor = targetS > 0 ? new QualityGovernor(targetS) : null;

    refinement = settings.reuse() ? new RefinementBudget(refreshS, targetS) : null;
    noWork =
        new FrameStats(
            (long) session.display.widthPx() * session.display.heightPx(), 0, 0, 0, Map.of());
    history = new FrameHistory(session.scene());
    canvas = session.output.nextCanvas();
  }

  public static double refreshS(Windows windows) {
    return windows.refreshS() > 0 ? windows.refreshS() : USUAL_REFRESH_S;
  }

  String help() {
    return controls.help();
  }

  /** Goes on with the session's new scene. */
  void sceneChanged(String name) {
    source.annotate("scene " + name, 0);
    controls.changeScene(session.scene());
    history = new FrameHistory(session.scene());
  }

  public void step() {
    waitForTurn();
    long previousNs = startedNs;
    startedNs = System.nanoTime();
    controls.advance(
        session.windows.poll(0), session.windows::isHeld, (startedNs - previousNs) / 1e9);
    if (session.windows.ending().isPresent() && !controls.saveAsked) {
      return;
    }
    session.gestures().map(Gestures::takeDrags).ifPresent(drags -> drags.forEach(controls::drag));
    session.renderer().pose(controls.sceneTimeS);
    long readNs = System.nanoTime();
    Gaze gaze = source.gazeAt(readNs / 1e9);
    double trackerTimeS = source.trackerTimeS(readNs);
    centreIfAsked(gaze);
    FrameRequest asked = requests.request(controls, gaze);
    // A change of quality would throw a still picture's refinement away.
    boolean governed = refinement == null || history.hasMoved(asked);
    FrameRequest request = withReuse(governed ? govern(asked) : asked);
    Rendered rendered = render(request);
    double renderedS = (System.nanoTime() - startedNs) / 1e9;
    List<GlPicture.Layer> layers = session.output.compose(request, rendered.change, extras());
    long readyNs = System.nanoTime();
    boolean drawn = !layers.isEmpty() || session.windows.damaged();
    CompletableFuture<Windows.Shown> shown =
        drawn
            ? session.windows.show(layers)
            : CompletableFuture.completedFuture(new Windows.Shown(readyNs, readyNs));
    long handedNs = System.nanoTime();
    collect();
    FrameReport.Work work = FrameReport.Work.of(rendered.change);
    onItsWay =
        shown.thenApply(
            s ->
                new FrameReport(
                    gaze,
                    request,
                    rendered.stats,
                    work,
                    readNs,
                    trackerTimeS,
                    readyNs,
                    handedNs,
                    s,
                    drawn));
    preparingS = (readNs - startedNs) / 1e9;
    lastWork = work;
    drewLast = drawn;
    if (governed) {
      ungovernedS = session.sharesWithGl() ? renderedS : (readyNs - startedNs) / 1e9;
    }
    if (controls.saveAsked) {
      saver.save(session, canvas);
    }
  }

  private record Rendered(FrameStats stats, FrameChange change) {}

  private FrameRequest withReuse(FrameRequest request) {
    return refinement == null
        ? request
        : request.withReuse(new Reuse(history.restarts(request), refinement.rays()));
  }

  private Rendered render(FrameRequest request) {
    Rendered rendered;
    if (history.isSettled(request)) {
      // The same canvas may be read back again, so GL must be done with it.
      collect();
      rendered = new Rendered(noWork, new FrameChange(List.of(), false, true));
    } else {
      canvas = session.output.nextCanvas();
      FrameStats stats = session.renderer().renderInto(request, canvas);
      rendered = new Rendered(stats, session.renderer().change());
    }
    history.add(request, rendered.change);
    return rendered;
  }

  private LiveOutput.Extras extras() {
    return new LiveOutput.Extras(
        controls.showDensity, controls.showFull, controls.showStatus ? reporter.status() : "");
  }

  private void waitForTurn() {
    if (onItsWay == null) {
      return;
    }
    long startNs = pacer.startAfterStart(startedNs);
    if (!drewLast) {
      startNs = pacer.startAfterRest(startedNs);
      collect();
    } else if (pacer.fitsARefresh() || lastWork != FrameReport.Work.FRESH) {
      // Refining ahead of the swap would only let the gaze grow old in the queue.
      long swappedNs = Windows.await(onItsWay).shown().swappedNs();
      collect();
      startNs = Math.max(startNs, pacer.startAfterSwap(swappedNs));
    }
    while (startNs - System.nanoTime() > 0) {
      LockSupport.parkNanos(startNs - System.nanoTime());
    }
  }

  /** Waits for the frame on its way, if any, and reports it. */
  public void collect() {
    CompletableFuture<FrameReport> coming = onItsWay;
    onItsWay = null;
    if (coming != null) {
      FrameReport frame = Windows.await(coming);
      // A shared frame's readiness includes its wait for the swap before.
      double renderMs = session.sharesWithGl() ? frame.stats().frameMs() : frame.renderMs();
      double otherS = preparingS + frame.paintMs() / 1000;
      pacer.took(renderMs / 1000 + otherS);
      if (refinement != null && frame.work() == FrameReport.Work.REFINED) {
        refinement.took(frame.stats().raysTraced(), renderMs / 1000, otherS);
      }
      reporter.add(frame);
      log.accept(frame);
    }
  }

  private void centreIfAsked(Gaze gaze) {
    if (controls.centringAsked) {
      controls.centringAsked = false;
      say.accept(requests.centre(gaze) ? "head centred" : "not centred: no steady eye position");
    }
  }

  /** Quality means nothing to the other methods, so it is left for when the user returns. */
  private FrameRequest govern(FrameRequest request) {
    double frameS = ungovernedS;
    ungovernedS = Double.NaN;
    if (governor == null
        || Double.isNaN(frameS)
        || controls.method == Method.FULL
        || controls.method == Method.PAPER) {
      return request;
    }
    controls.quality = governor.next(controls.quality, frameS);
    if (governor.outOfReach() && !warnedOfTarget) {
      warnedOfTarget = true;
      say.accept(
          "--target-fps is out of reach: a frame takes "
              + Math.round(frameS * 1000)
              + " ms at the least quality");
    }
    return request.withQuality(controls.quality);
  }

  @Override
  public void close() {
    try (saver) {
      collect();
    }
  }
}
