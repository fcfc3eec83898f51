package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.calibration.capture.Stopped;
import fovlight.internal.calibration.stage.StageException;
import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.window.PanelWindows;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Shows calibration's pictures on the panels. Ctrl-C, like Escape, stops any stage and ends the
 * run.
 */
final class PanelScreen implements Screen {
  private static final int MAX_TIDYING_S = 15;
  private static final double MAX_WAIT_S = 0.05;

  private final PanelWindows windows;
  private volatile boolean interrupted;

  private PanelScreen(PanelWindows windows) {
    this.windows = windows;
  }

  /** Runs a job on the panels, and returns the exit status: 1 if it ended early, saying why. */
  static int run(Display display, PrintWriter err, String advice, Consumer<Screen> job) {
    CountDownLatch tidied = new CountDownLatch(1);
    try (PanelWindows windows = new PanelWindows(display)) {
      PanelScreen screen = new PanelScreen(windows);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> screen.interruptUntil(tidied)));
      job.accept(screen);
      return 0;
    } catch (Stopped | StageException e) {
      err.println("fovlight: " + e.getMessage() + advice);
      for (Throwable alsoFailed : e.getSuppressed()) {
        if (e instanceof Stopped) {
          err.println("warning: " + alsoFailed.getMessage());
        }
      }
      return 1;
    } finally {
      tidied.countDown();
    }
  }

  private void interruptUntil(CountDownLatch tidied) {
    interrupted = true;
    try {
      tidied.await(MAX_TIDYING_S, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void show(Raster canvas) {
    windows.show(canvas);
  }

  @Override
  public List<Press> keys(double waitS) {
    if (interrupted) {
      throw new Stopped("stopped by Ctrl-C", false);
    }
    // Checked first, so that keys pressed just before Escape are still delivered.
    if (windows.ending().isPresent()) {
      var ending = windows.ending().get();
      throw new Stopped((ending.fault() ? "" : "stopped: ") + ending.reason(), ending.fault());
    }
    return windows.keys(Math.min(waitS, MAX_WAIT_S)).stream()
        .map(key -> new Press(key.name(), key.shift(), key.repeat()))
        .toList();
  }
}
