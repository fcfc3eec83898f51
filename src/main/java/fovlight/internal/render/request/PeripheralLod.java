package fovlight.internal.render.request;

import java.util.Locale;

/** What can be lowered outside the foveal window, with the levels of Swafford et al. 2016. */
public enum PeripheralLod {
  /** Samples a pixel, each way. */
  RESOLUTION(0.05, 0.25, 0.5, 0.75, 1),
  /** Ambient-occlusion samples. */
  OCCLUSION(1, 4, 16, 64, 128),
  /** Cells along a terrain tile's side. */
  TERRAIN(1, 8, 16, 32, 64),
  /** Steps of a ray through a relief map. */
  RELIEF(1, 10, 20, 80, 120);

  public final double least;
  public final double low;
  public final double medium;
  public final double high;
  public final double foveal;

  PeripheralLod(double least, double low, double medium, double high, double foveal) {
    this.least = least;
    this.low = low;
    this.medium = medium;
    this.high = high;
    this.foveal = foveal;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
