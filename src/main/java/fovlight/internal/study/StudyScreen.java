package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.window.Ending;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.Interruption;
import fovlight.internal.window.Key;
import fovlight.internal.window.PanelLayout;
import fovlight.internal.window.WindowTile;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Shows a study's pictures, on the panels or in one window. Use it from the main thread. */
public final class StudyScreen implements AutoCloseable {
  private static final int WINDOW_WIDTH_PX = 1280;

  private final Windows windows;
  private final UnaryOperator<Raster> seen;
  private final Interruption interruption;

  private StudyScreen(Windows windows, UnaryOperator<Raster> seen, Interruption interruption) {
    this.windows = windows;
    this.seen = seen;
    this.interruption = interruption;
    interruption.arm();
  }

  public static StudyScreen panels(Display display, Interruption interruption) {
    Windows windows = Windows.fullscreen(monitors -> PanelLayout.of(display, monitors));
    return new StudyScreen(windows, canvas -> canvas, interruption);
  }

  /**
   * A monitor's picture scaled to fit, or a light field as an eye focused on the display sees it.
   */
  public static StudyScreen window(Display display, Context context, Interruption interruption) {
    if (!display.overlay().givesFocusCues()) {
      return new StudyScreen(
          open(display.widthPx(), display.heightPx()), canvas -> canvas, interruption);
    }
    RetinaSimulator retina = new RetinaSimulator(context, display, RetinaSimulator.PREVIEW_SAMPLES);
    Eye eye = Eye.centred(display);
    return new StudyScreen(
        open(retina.grid().widthPx(), retina.grid().heightPx()),
        canvas -> {
          retina.look(canvas, eye);
          return retina.focusAt(eye.distanceMm());
        },
        interruption);
  }

  private static Windows open(int widthPx, int heightPx) {
    int zoom = Math.max(1, WINDOW_WIDTH_PX / widthPx);
    WindowTile tile =
        new WindowTile(new Area(0, 0, widthPx, heightPx), 0, 0, 0, zoom * widthPx, zoom * heightPx);
    return Windows.ordinary("Fovlight study", List.of(tile));
  }

  /** Shows the whole canvas, and returns the {@code System.nanoTime} of the last swap. */
  public long show(Raster canvas) {
    return Windows.await(windows.show(List.of(GlPicture.Layer.of(seen.apply(canvas))))).swappedNs();
  }

  /** The keys pressed since the last call, after waiting at most this long for an event. */
  public List<Key> keys(double waitS) {
    if (windows.damaged()) {
      Windows.await(windows.show(List.of()));
    }
    return windows.poll(waitS);
  }

  /** Present after Escape, Ctrl-C, a closed window or a lost monitor. */
  public Optional<Ending> ending() {
    return interruption.requested() ? Optional.of(Ending.asked("interrupted")) : windows.ending();
  }

  @Override
  public void close() {
    windows.close();
  }
}
