package fovlight.internal.live.playback;

import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import fovlight.internal.live.LiveRun;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.present.PreviewMode;
import fovlight.internal.live.present.StatusOverlay;
import fovlight.internal.opencl.Context;
import fovlight.internal.sequence.FrameList;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Interruption;
import fovlight.internal.window.Windows;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Playback of rendered frames, from opening the windows to closing them.
 *
 * @param cacheBytes the most memory for decoded frames
 * @param say hears progress
 */
public record PlayRun(
    Display display,
    FrameList frames,
    PlaybackSettings showing,
    long cacheBytes,
    Consumer<String> say) {

  /** One frame is on its way to the screen while the next is decoded. */
  private static final int MIN_FRAMES = 2;

  /** Call it from the main thread. Only the preview of a light field asks for the device. */
  public LiveRun.Outcome run(Supplier<Context> device, Interruption interruption) {
    int room = room();
    try (Windows windows = LiveSession.openWindows(display, showing.preview());
        FrameCache cache = new FrameCache(frames::read, frames.count(), room, showing.loop());
        Context context =
            showing.preview() && display.overlay().givesFocusCues() ? device.get() : null) {
      PreviewMode mode = showing.preview() ? PreviewMode.of(display, windows, context) : null;
      say.accept(
          frames.description()
              + (cache.holdsAll() ? ", all" : ", " + room + " at a time")
              + " in memory. Keys:\n"
              + Player.HELP);
      interruption.arm();
      FrameSource source = new FileFrameSource(frames, cache, new StatusOverlay(display), mode);
      Optional<Ending> early = fill(windows, cache, source, interruption);
      if (early.isPresent()) {
        return new LiveRun.Outcome(early.get(), "Stopped while loading");
      }
      // One picture stays up.
      PlaybackSettings how =
          frames.count() > 1
              ? showing
              : new PlaybackSettings(showing.preview(), true, true, showing.seconds());
      return new Player(windows, source, how, 0, interruption).run();
    }
  }

  private int room() {
    long frameBytes = 4L * display.widthPx() * display.heightPx();
    if (cacheBytes < MIN_FRAMES * frameBytes) {
      throw new BadInputException(
          "--cache-mb must be at least "
              + (long) Math.ceil(MIN_FRAMES * frameBytes / 1e6)
              + ", for two frames of this display");
    }
    return (int) Math.min(frames.count(), cacheBytes / frameBytes - 1);
  }

  /** The first frame waits on the screen until the memory is full. */
  private static Optional<Ending> fill(
      Windows windows, FrameCache cache, FrameSource source, Interruption interruption) {
    CompletableFuture<?> filled = cache.filled();
    Windows.await(windows.show(source.prepare(0, "").layers()));
    while (!filled.isDone()) {
      windows.poll(0.02);
      Optional<Ending> ending = windows.ending().or(interruption::ending);
      if (ending.isPresent()) {
        return ending;
      }
    }
    Windows.await(filled);
    return Optional.empty();
  }
}
