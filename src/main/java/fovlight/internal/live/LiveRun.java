package fovlight.internal.live;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.io.Backup;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.live.input.Mouse;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.ReplayWriter;
import fovlight.internal.opencl.Context;
import fovlight.internal.scene.Scene;
import fovlight.internal.sequence.Fingerprints;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Interruption;
import fovlight.internal.window.Windows;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;

/**
 * One run of the live display, from opening the windows to closing them.
 *
 * @param tracker if null, gaze is {@code fixedGaze}, or else the mouse or the centre
 * @param recording the name to record under in Capture, which may be empty; null for none
 * @param loader reads a file that is dropped on the preview
 * @param say hears progress and warnings
 */
public record LiveRun(
    LiveSettings settings,
    @Nullable EyeTracker tracker,
    @Nullable Vector2dc fixedGaze,
    @Nullable String recording,
    double seconds,
    Records records,
    Function<String, Scene> loader,
    Consumer<String> say) {

  /**
   * The files to write as the run goes, if any.
   *
   * @param options for {@link Replay.Origin}
   */
  public record Records(@Nullable Path log, @Nullable Path replay, Map<String, String> options) {}

  /** Why the run ended, and a line on how it went. */
  public record Outcome(Ending ending, String summary) {}

  /** Call it from the main thread. */
  public Outcome run(Context context, Display display, Scene scene, Interruption interruption) {
    try (Windows windows = LiveSession.openWindows(display, settings.preview());
        LiveSession session = new LiveSession(context, display, scene, windows, settings)) {
      interruption.arm();
      GazeSource source = source(display, windows);
      try (ReplayWriter replay = replayWriter(context, display, scene)) {
        return run(session, source, replay, interruption);
      }
    }
  }

  private Outcome run(
      LiveSession session,
      GazeSource source,
      @Nullable ReplayWriter replay,
      Interruption interruption) {
    Windows windows = session.windows;
    long startNs = System.nanoTime();
    try (FrameLog log = records.log == null ? null : new FrameLog(records.log, startNs);
        FrameLoop loop =
            new FrameLoop(
                session,
                settings,
                FrameLoop.refreshS(windows),
                source,
                frame -> write(frame, startNs, log, replay),
                say)) {
      begin(session, loop.help() + (source instanceof Mouse ? "   Mouse gaze" : ""));
      DroppedScenes dropped = new DroppedScenes(session, loader, replay != null, say);
      Optional<Ending> ending;
      do {
        loop.step();
        dropped.poll().ifPresent(loop::sceneChanged);
        ending = windows.ending().or(() -> interruption.orTimeUp(startNs, seconds));
      } while (ending.isEmpty());
      loop.collect();
      end();
      return new Outcome(ending.get(), loop.reporter.summary());
    }
  }

  /** A viewer's run cannot be made again, so an earlier one is never lost. */
  private @Nullable ReplayWriter replayWriter(Context context, Display display, Scene scene) {
    if (records.replay == null) {
      return null;
    }
    Backup.keep(records.replay).ifPresent(copy -> say.accept("the earlier replay is now " + copy));
    return new ReplayWriter(
        records.replay,
        new Replay.Origin(
            records.options,
            settings.options().meshDetail(),
            Fingerprints.of(scene),
            Fingerprints.ofOptics(display),
            context.device().name()));
  }

  private static void write(
      FrameReport frame, long startNs, @Nullable FrameLog log, @Nullable ReplayWriter replay) {
    if (replay != null) {
      double shownS = (frame.shown().swappedNs() - startNs) / 1e9;
      replay.add((frame.readNs() - startNs) / 1e9, shownS, frame.request());
    }
    if (log != null) {
      log.add(frame);
    }
  }

  private GazeSource source(Display display, Windows windows) {
    if (tracker != null) {
      return tracker;
    }
    if (fixedGaze == null && settings.preview()) {
      return Mouse.inPreview(windows);
    }
    if (fixedGaze == null && display.overlay().showsCanvasDirectly()) {
      say.accept("no tracker (--pupil), so the mouse stands for the gaze");
      return Mouse.onPanel(windows);
    }
    if (fixedGaze == null) {
      say.accept("no tracker (--pupil), so the gaze is taken to rest on the centre");
    }
    return GazeSource.fixed(fixedGaze == null ? new Vector2d(0.5) : fixedGaze);
  }

  private void begin(LiveSession session, String help) {
    session.output.explain(help);
    String sharing = session.sharesWithGl() ? ", sharing its memory with OpenGL" : "";
    say.accept("live on " + session.context.device().name() + sharing + ". Keys:\n" + help);
    if (tracker != null && recording != null) {
      tracker.startRecording(recording);
      tracker.annotate("fovlight start", 0);
    }
  }

  private void end() {
    if (tracker != null && recording != null) {
      tracker.annotate("fovlight end", 0);
      if (!tracker.everRecorded()) {
        say.accept("warning: Capture never took the request to record");
      }
    }
  }
}
