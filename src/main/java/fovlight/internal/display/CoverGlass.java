package fovlight.internal.display;

/** The part of the gap that is glass or acrylic. The rest is air. */
public record CoverGlass(double thicknessMm, double index) {
  public static final CoverGlass NONE = new CoverGlass(0, 1.5);

  /**
   * The gap of plain air that shifts a ray sideways by as much, by Snell's law.
   *
   * @param slopeSquared the squared tangent of the ray's angle in air
   */
  public double airGapMm(double gapMm, double slopeSquared) {
    double indexSquared = index * index;
    return gapMm
        - thicknessMm
        + thicknessMm / Math.sqrt(indexSquared + (indexSquared - 1) * slopeSquared);
  }
}
