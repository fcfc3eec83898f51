package fovlight.internal.gaze;

import org.joml.Vector2dc;

/** Where gaze comes from: a tracker, the mouse, a recording or a fixed point. No method waits. */
public interface GazeSource {
  /**
   * The gaze at a time on the source's clock. A recording's clock is its file's. Every other source
   * runs on {@code System.nanoTime}, in seconds, and gives its newest gaze, aged up to that time.
   */
  Gaze gazeAt(double timeS);

  static GazeSource fixed(Vector2dc point) {
    Gaze gaze = Gaze.exactly(point);
    return timeS -> gaze;
  }

  /** Why gaze is lost, in plain words, with what to do. */
  default String whyLost() {
    return "no gaze";
  }

  /** A {@code System.nanoTime} on the tracker's own clock; NaN if that is not known. */
  default double trackerTimeS(long nanoTime) {
    return Double.NaN;
  }

  /** Marks this moment in the tracker's recording, if it has one. */
  default void annotate(String label, double durationS) {}
}
