package fovlight.internal.live.playback;

import fovlight.internal.display.Display;
import fovlight.internal.live.FrameLog;
import fovlight.internal.live.FrameSaver;
import fovlight.internal.live.LiveRun;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.opencl.Context;
import fovlight.internal.scene.Scene;
import fovlight.internal.window.Interruption;
import fovlight.internal.window.Windows;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A replay on the panels or in the preview, from opening the windows to closing them.
 *
 * @param say hears progress and warnings
 */
public record ReplayRun(
    Replay replay,
    LiveSettings settings,
    PlaybackSettings showing,
    @Nullable Path logFile,
    Consumer<String> say) {

  /** Frames take a little more or less time than they did, and that must not add up. */
  private static final double MAX_BEHIND_S = 0.5;

  /** Call it from the main thread. */
  public LiveRun.Outcome run(
      Context context, Display display, Scene scene, Interruption interruption) {
    try (Windows windows = LiveSession.openWindows(display, settings.preview());
        LiveSession session = new LiveSession(context, display, scene, windows, settings);
        FrameSaver saver = new FrameSaver(settings.saveFolder(), say);
        FrameLog log = logFile == null ? null : new FrameLog(logFile, System.nanoTime())) {
      interruption.arm();
      String help =
          Player.HELP + ReplayFrameSource.HELP + (settings.preview() ? "   F full beside it" : "");
      session.output.explain(help);
      say.accept("replaying " + replay.source() + ". Keys:\n" + help);
      FrameSource source =
          new ReplayFrameSource(session, replay, saver, log == null ? f -> {} : log::add);
      return new Player(windows, source, showing, MAX_BEHIND_S, interruption).run();
    }
  }
}
