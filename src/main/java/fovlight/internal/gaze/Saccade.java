package fovlight.internal.gaze;

import org.joml.Vector2d;
import org.joml.Vector2dc;

/** One saccade in flight, and where it should land. Positions are in degrees. */
final class Saccade {
  /** The main sequence: a saccade lasts 21 ms, and 2.2 ms more for each degree. */
  private static final double BASE_S = 0.021;

  private static final double S_PER_DEG = 0.0022;
  private static final double MAX_DEG = 40;

  private final Vector2d start;
  private final Vector2d now = new Vector2d();
  private double peakDegPerS;
  private double travelledAtPeakDeg;
  private boolean slowing;

  Saccade(Vector2dc start) {
    this.start = new Vector2d(start);
  }

  /** The speed is the mean on the way from {@code before} to {@code position}. */
  void advance(Vector2dc before, Vector2dc position, double degPerS) {
    now.set(position);
    slowing = degPerS < peakDegPerS;
    if (!slowing) {
      peakDegPerS = degPerS;
      travelledAtPeakDeg = (start.distance(before) + start.distance(position)) / 2;
    }
  }

  /**
   * The predicted landing point. Speed peaks halfway; before the peak, the speed so far gives a
   * lower bound on the amplitude.
   */
  Vector2d landing() {
    double travelledDeg = start.distance(now);
    double sizeDeg = 2 * travelledAtPeakDeg;
    if (!slowing) {
      // A half-sine of speed peaks at pi * size / (2 * duration).
      double room = Math.max(1e-9, Math.PI - 2 * peakDegPerS * S_PER_DEG);
      sizeDeg = Math.max(sizeDeg, 2 * peakDegPerS * BASE_S / room);
    }
    double stretch = Math.max(1, Math.min(MAX_DEG, sizeDeg) / Math.max(1e-9, travelledDeg));
    return new Vector2d(start).lerp(now, stretch);
  }
}
