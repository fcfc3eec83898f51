package fovlight.internal.perception;

import java.util.Map;

/**
 * The conditions under which a difference is judged.
 *
 * @param peakNits white as it reaches the eye, in candelas a square metre
 * @param alpha the larger, the more the periphery keeps of its sensitivity to coarse detail
 * @param foveated false to see every place as the fovea would
 * @param sensitivity a factor on all contrast; 1 is an observer in a threshold experiment
 */
public record ViewingConditions(
    double peakNits, double blackNits, double alpha, boolean foveated, double sensitivity) {
  private static final double RESOLUTION_ALPHA = 2.45;

  /** The values of alpha that Swafford et al. 2016 fitted, by saving. */
  public static final Map<String, Double> ALPHAS =
      Map.of("resolution", RESOLUTION_ALPHA, "occlusion", 4.45, "tessellation", 0.43);

  public static final ViewingConditions USUAL =
      new ViewingConditions(200, 0.2, RESOLUTION_ALPHA, true, 1);

  public ViewingConditions withAlpha(double newAlpha) {
    return new ViewingConditions(peakNits, blackNits, newAlpha, foveated, sensitivity);
  }

  public ViewingConditions withSensitivity(double newSensitivity) {
    return new ViewingConditions(peakNits, blackNits, alpha, foveated, newSensitivity);
  }
}
