package fovlight.internal.render.request;

/**
 * Foveated depth-of-field blur (Hussain et al. 2020). Sizes are a disc's radius, in degrees.
 *
 * @param defocusDegPerDioptre K, the blur of a point one dioptre out of focus
 * @param nearPeripheryDeg s, the most blur in the near periphery; farther out it is twice that
 */
public record Blur(double defocusDegPerDioptre, double nearPeripheryDeg) {
  /** K is the blur circle of a 4.49 mm pupil. */
  public static final Blur DEFAULT = new Blur(0.13, 0.1);

  /** For a picture's metadata. */
  public String words() {
    return "blur " + defocusDegPerDioptre + " " + nearPeripheryDeg;
  }
}
