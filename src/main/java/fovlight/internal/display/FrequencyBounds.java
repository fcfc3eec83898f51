package fovlight.internal.display;

import java.util.Locale;

/**
 * The finest detail that the retina, the eye's lens and pinholes or lenslets can each pass, in
 * cycles a degree. A test holds these equal to kernels/lightfield/budget/bounds.cl.
 */
public record FrequencyBounds(Display display, double pupilMm) {
  private static final double FOVEAL_CONES_PER_DEG2 = 14_804.6;
  private static final double MIDGET_HALVING_DEG = 41.03;

  /** The visual field's meridians, with Watson's (2014) fit of the ganglion cells along each. */
  public enum Meridian {
    TEMPORAL(0.9851, 1.058, 22.14),
    SUPERIOR(0.9935, 1.035, 16.35),
    NASAL(0.9729, 1.084, 7.633),
    INFERIOR(0.996, 0.9932, 12.13);

    private final double weight;
    private final double nearScaleDeg;
    private final double farScaleDeg;

    Meridian(double weight, double nearScaleDeg, double farScaleDeg) {
      this.weight = weight;
      this.nearScaleDeg = nearScaleDeg;
      this.farScaleDeg = farScaleDeg;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static double retina(Meridian meridian, double eccentricityDeg) {
    double falloff =
        meridian.weight * Math.pow(1 + eccentricityDeg / meridian.nearScaleDeg, -2)
            + (1 - meridian.weight) * Math.exp(-eccentricityDeg / meridian.farScaleDeg);
    double cellsPerDeg2 =
        2 * FOVEAL_CONES_PER_DEG2 / (1 + eccentricityDeg / MIDGET_HALVING_DEG) * falloff;
    return 0.5 / Math.sqrt(2 / (Math.sqrt(3) * cellsPerDeg2));
  }

  /** Infinite for an object in focus. */
  public double lens(double defocusDioptres) {
    return Math.toRadians(1000 / (pupilMm * Math.abs(defocusDioptres)));
  }

  /** For an object this many dioptres from the eye. */
  public double displayAt(double dioptres) {
    double offBarrier = Math.abs(dioptres - barrierDioptres());
    return Math.min(
        new DisplayFigures(display, pupilMm).cyclesPerDegree(),
        Math.toRadians(1000 / (2 * display.viewSpacingMm() * offBarrier)));
  }

  public double barrierDioptres() {
    return 1000 / display.eyebox().distanceMm();
  }
}
