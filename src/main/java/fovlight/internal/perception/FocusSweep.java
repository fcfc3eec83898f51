package fovlight.internal.perception;

/** Focus distances from the first to the last, evenly spaced in dioptres, as blur is. */
public record FocusSweep(double firstMm, double lastMm, int steps) {
  public double focusMm(int step) {
    double along = step / (steps - 1.0);
    return 1 / ((1 - along) / firstMm + along / lastMm);
  }
}
