package fovlight.internal.render.pipeline;

import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;

/** False-colour pictures of the last frame's plan. */
public interface PlanPictures {
  /** Canvas pixels to one pixel of the density picture, each way. */
  int DENSITY_SHRINK = 8;

  /** Dioptres; the nearest point is the brightest. */
  Raster depth();

  /** How much each region matters to the budget, from 0 to 1. */
  Raster importance();

  /** Rays a pixel over the canvas. */
  Raster density();

  /** A place on the colour ramp, which is logarithmic from 1% to 100%. */
  static double densityLevel(double raysPerPixel) {
    return 1 - Math.log(raysPerPixel) / Math.log(0.01);
  }

  static int densityColour(double raysPerPixel) {
    return FalseColour.of(densityLevel(raysPerPixel));
  }
}
