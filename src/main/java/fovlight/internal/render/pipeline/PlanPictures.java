package fovlight.internal.render.pipeline;

import fovlight.internal.image.ColourScale;
import fovlight.internal.image.Raster;
import fovlight.internal.image.ScalarMap;

/**
 * Maps of the last frame's plan, and their colour scales. All cover the same area, each at the
 * resolution that suits it.
 */
public interface PlanPictures {
  /** Canvas pixels to one pixel of the density map, each way. */
  int DENSITY_SHRINK = 8;

  ColourScale DENSITY_SCALE = new ColourScale("Rays a pixel", 0.01, 1, true);

  /** The size in pixels that keeps the detail of all three maps. */
  record Size(int widthPx, int heightPx) {}

  Size size();

  /** The central view's depth from the eye's plane; 0 where it sees nothing. */
  ScalarMap dioptres();

  /** How much each region matters to the budget, within {@link #importanceScale}. */
  ScalarMap importance();

  ScalarMap raysPerPixel();

  /** {@link #raysPerPixel} in false colour. */
  default Raster density() {
    return DENSITY_SCALE.paint(raysPerPixel());
  }

  /** W is half the variation of a squared weight that has two peaks of at most 1. */
  default ColourScale importanceScale() {
    return new ColourScale("Importance W (no unit)", 0, 2, false);
  }

  /**
   * From a little behind the farthest surface, so that it stands out from the sky, to the nearest.
   */
  static ColourScale depthScale(ScalarMap dioptres) {
    double nearest = 0;
    double farthest = Double.POSITIVE_INFINITY;
    for (float value : dioptres.values()) {
      nearest = Math.max(nearest, value);
      farthest = value > 0 ? Math.min(farthest, value) : farthest;
    }
    double behind = farthest - 0.25 * (nearest - farthest) - 0.01 * nearest;
    String caption = "Depth from the eye, in dioptres (1 / metres)";
    return nearest > 0
        ? new ColourScale(caption, Math.max(0, behind), nearest, false)
        : new ColourScale(caption, 0, 1, false);
  }
}
