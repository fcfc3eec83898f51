package fovlight.internal.window;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import java.util.List;
import java.util.Optional;

/**
 * A display's panels, fullscreen and pixel for pixel. Use it from the main thread, and call {@link
 * #keys} or {@link #hold} often: they keep the windows alive and the screens awake.
 */
public final class PanelWindows implements AutoCloseable {
  private final Display display;
  private final Windows windows;
  private boolean hasPicture;

  /** Refuses monitors that are missing or would resample the picture. */
  public PanelWindows(Display display) {
    this.display = display;
    windows = Windows.fullscreen(monitors -> PanelLayout.of(display, monitors));
  }

  /** Shows the whole canvas, and returns the {@code System.nanoTime} of the last panel's swap. */
  public long show(Raster canvas) {
    if (canvas.widthPx() != display.widthPx() || canvas.heightPx() != display.heightPx()) {
      throw new IllegalArgumentException("the picture is not the size of the display's canvas");
    }
    hasPicture = true;
    return Windows.await(windows.show(List.of(GlPicture.Layer.of(canvas)))).swappedNs();
  }

  /** The keys pressed since the last call, after waiting up to {@code waitS} for the first. */
  public List<Key> keys(double waitS) {
    long startNs = System.nanoTime();
    List<Key> keys;
    do {
      keys = windows.poll(waitS - secondsSince(startNs));
      if (hasPicture && windows.damaged()) {
        Windows.await(windows.show(List.of()));
      }
    } while (keys.isEmpty() && ending().isEmpty() && secondsSince(startNs) < waitS);
    return keys;
  }

  /** Keeps the picture up for this long, ignoring keys; false if the run has ended. */
  public boolean hold(double seconds) {
    long startNs = System.nanoTime();
    do {
      keys(seconds - secondsSince(startNs));
    } while (ending().isEmpty() && secondsSince(startNs) < seconds);
    return ending().isEmpty();
  }

  /** Present after Escape, Ctrl-C in a window, a closed window or a lost monitor. */
  public Optional<Ending> ending() {
    return windows.ending();
  }

  private static double secondsSince(long startNs) {
    return (System.nanoTime() - startNs) / 1e9;
  }

  @Override
  public void close() {
    windows.close();
  }
}
