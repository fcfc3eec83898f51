package fovlight.internal.render;

import fovlight.internal.io.Raster;
import java.util.function.Supplier;

/** A finished frame. Its pixels are the renderer's own memory, valid until its next frame. */
public record Frame(Raster pixels, FrameStats stats) {
  /** Renders one frame several times: the last run's pixels with the fastest run's statistics. */
  public static Frame fastestOf(int runs, Supplier<Frame> render) {
    Frame best = render.get();
    for (int run = 1; run < runs; run++) {
      Frame next = render.get();
      best =
          next.stats.frameMs() < best.stats.frameMs() ? next : new Frame(next.pixels, best.stats);
    }
    return best;
  }
}
