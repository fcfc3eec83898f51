package fovlight.internal.bench;

import fovlight.internal.bench.raster.HiddenContext;
import fovlight.internal.bench.raster.MultiViewRasteriser;
import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;

/**
 * The multi-view rasteriser that Sun et al. compare with. OpenGL draws a sheared view for each
 * pixel of a cell, and each canvas pixel takes the view nearest to its ray. The first sun casts
 * shadows, through a shadow map; other lights cast none.
 */
public final class RasterBaseline {
  /**
   * The last frame, and what it took.
   *
   * @param frameMs the best time for the shadow map, the views, interleaving and read-back
   * @param renderer the OpenGL driver's name; "llvmpipe" is the CPU
   */
  public record Result(double frameMs, Raster image, int views, String renderer) {}

  private RasterBaseline() {}

  /** Draws one frame, in which drivers compile shaders, and then {@code repeats} more. */
  public static Result measure(Scene scene, View view, Display display, int repeats)
      throws BaselineUnavailableException {
    BaselineUnavailableException.requireSquareLattice(display);
    try (HiddenContext context = new HiddenContext()) {
      MultiViewRasteriser rasteriser = new MultiViewRasteriser(scene, display);
      long bestNs = Long.MAX_VALUE;
      Raster image;
      int frames = 0;
      do {
        long start = System.nanoTime();
        image = rasteriser.draw(view);
        bestNs = Math.min(bestNs, System.nanoTime() - start);
      } while (frames++ < repeats);
      return new Result(bestNs / 1e6, image, rasteriser.viewCount(), context.renderer());
    } catch (UnsupportedOperationException | LinkageError e) {
      throw new BaselineUnavailableException(String.valueOf(e.getMessage()), e);
    }
  }
}
