package fovlight.internal.render.flat;

/**
 * Samples a pixel by eccentricity (Liu et al. 2021): 1 in the fovea, then 7.49 / (0.3 e + 1)^2.
 *
 * @param scale stretches all eccentricities
 * @param marginDeg moves them outward
 */
record PolarDensity(double scale, double marginDeg) {
  private static final double FOVEA_DEG = 5.79;
  private static final double PEAK = 7.49;
  private static final double FALL_PER_DEG = 0.3;
  private static final int NEWTON_STEPS = 4;

  double foveaDeg() {
    return FOVEA_DEG * scale + marginDeg;
  }

  double at(double eccentricityDeg) {
    return Math.min(1, PEAK / Math.pow(thinning(Math.max(marginDeg, eccentricityDeg)), 2));
  }

  /** The eccentricity, in degrees, at which the density has fallen to this value. */
  double eccentricityOf(double density) {
    return (Math.sqrt(PEAK / density) - 1) * scale / FALL_PER_DEG + marginDeg;
  }

  /** The density's integral out to an eccentricity, in square degrees. */
  double cumulative(double eccentricityDeg) {
    double innerDeg = Math.min(eccentricityDeg, foveaDeg());
    return Math.PI * innerDeg * innerDeg
        + antiderivative(Math.max(eccentricityDeg, foveaDeg()))
        - antiderivative(foveaDeg());
  }

  /** The inverse of {@link #cumulative}, from a guess that is close to it. */
  double inverse(double squareDeg, double guessDeg) {
    double deg = guessDeg;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      deg += (squareDeg - cumulative(deg)) / (2 * Math.PI * deg * at(deg));
    }
    return deg;
  }

  private double thinning(double eccentricityDeg) {
    return FALL_PER_DEG * (eccentricityDeg - marginDeg) / scale + 1;
  }

  private double antiderivative(double eccentricityDeg) {
    double thinning = thinning(eccentricityDeg);
    return 2
        * Math.PI
        * PEAK
        * Math.pow(scale / FALL_PER_DEG, 2)
        * (Math.log(thinning) + thinning(0) / thinning);
  }
}
