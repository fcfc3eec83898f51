package fovlight.internal.render;

import fovlight.internal.image.Canvas;
import fovlight.internal.image.Raster;
import java.util.function.Supplier;

/** A finished frame. Its pixels are the renderer's own memory, valid until its next frame. */
public record Frame(Canvas canvas, FrameStats stats) {
  /** A frame that spends this long outside its stages was waiting for the driver's compiler. */
  private static final double COMPILING_MS = 1000;

  public Frame(Raster pixels, FrameStats stats) {
    this(Canvas.of(pixels), stats);
  }

  /** The canvas of a renderer of 8-bit codes. */
  public Raster pixels() {
    return canvas.raster();
  }

  /**
   * Renders one frame several times: the last run's pixels with the fastest run's statistics. A run
   * that had to compile kernels is never the only one.
   */
  public static Frame fastestOf(int runs, Supplier<Frame> render) {
    Frame best = render.get();
    double stagesMs = best.stats.stagesMs().values().stream().mapToDouble(ms -> ms).sum();
    int least = best.stats.frameMs() - stagesMs > COMPILING_MS ? 2 : 1;
    for (int run = 1; run < Math.max(least, runs); run++) {
      Frame next = render.get();
      best =
          next.stats.frameMs() < best.stats.frameMs() ? next : new Frame(next.canvas, best.stats);
    }
    return best;
  }
}
