package fovlight.internal.live;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.live.input.Controls;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Frame after frame: keys, scene, gaze, rays, windows. Each is shown while the next renders. */
public final class FrameLoop implements AutoCloseable {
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
            session.scene,
            session.display,
            settings,
            say.andThen(label -> source.annotate(label, 0)));
    requests = new FrameRequestBuilder(session.display, settings);
    pacer = new Pacer(refreshS, targetS);
    saver = new FrameSaver(settings.saveFolder(), say);
    reporter = new StatusReporter(source, say);
    governor = targetS > 0 ? new QualityGovernor(targetS) : null;
  }

  String help() {
    return controls.help();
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
    session.renderer.pose(controls.sceneTimeS);
    Buffer canvas = session.output.nextCanvas();

    long readNs = System.nanoTime();
    Gaze gaze = source.gazeAt(readNs / 1e9);
    double trackerTimeS = source.trackerTimeS(readNs);
    centreIfAsked(gaze);
    FrameRequest request = requests.request(controls, gaze);
    FrameStats stats = session.renderer.renderInto(request, canvas);
    double renderedS = (System.nanoTime() - startedNs) / 1e9;
    String status = controls.showStatus ? reporter.status() : "";
    List<GlPicture.Layer> layers = session.output.compose(request, controls.showDensity, status);
    long readyNs = System.nanoTime();
    CompletableFuture<Windows.Shown> shown = session.windows.show(layers);
    long handedNs = System.nanoTime();

    collect();
    preparingS = (readNs - startedNs) / 1e9;
    onItsWay =
        shown.thenApply(
            s -> new FrameReport(gaze, request, stats, readNs, trackerTimeS, readyNs, handedNs, s));
    if (controls.saveAsked) {
      saver.save(session, canvas);
    }
    govern(session.sharesWithGl() ? renderedS : (readyNs - startedNs) / 1e9);
  }

  private void waitForTurn() {
    if (onItsWay == null) {
      return;
    }
    long startNs = pacer.startAfterStart(startedNs);
    if (pacer.fitsARefresh()) {
      long swappedNs = Windows.await(onItsWay).shown().swappedNs();
      startNs = Math.max(startNs, pacer.startAfterSwap(swappedNs));
      collect();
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
      pacer.took(preparingS + (renderMs + frame.paintMs()) / 1000);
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
  private void govern(double frameS) {
    if (governor == null || controls.method == Method.FULL || controls.method == Method.PAPER) {
      return;
    }
    controls.quality = governor.next(controls.quality, frameS);
    if (governor.outOfReach() && !warnedOfTarget) {
      warnedOfTarget = true;
      say.accept(
          "--target-fps is out of reach: a frame takes "
              + Math.round(frameS * 1000)
              + " ms at the least quality");
    }
  }

  @Override
  public void close() {
    try (saver) {
      collect();
    }
  }
}
