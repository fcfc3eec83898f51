package fovlight.internal.image;

import java.util.Arrays;

/** A ramp for maps of a quantity: from dark blue through red to pale yellow. */
public final class FalseColour {
  private static final int[][] RAMP = {
    {8, 8, 40}, {80, 20, 120}, {190, 55, 85}, {248, 145, 20}, {252, 250, 190}
  };

  private FalseColour() {}

  /** The pixel for a value from 0 to 1. */
  public static int of(double value) {
    double place = Math.max(0, Math.min(1, value)) * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    int[] rgb = new int[3];
    Arrays.setAll(
        rgb, c -> (int) (RAMP[below][c] + (place - below) * (RAMP[below + 1][c] - RAMP[below][c])));
    return Raster.opaque(rgb[0], rgb[1], rgb[2]);
  }
}
