package fovlight.internal.gaze;

/** Where gaze comes from. No method waits. */
public interface GazeSource {
  /** The newest gaze, aged up to {@code nowNs}, a {@code System.nanoTime} just taken. */
  Gaze read(long nowNs);

  /** Why gaze is lost, in plain words, with what to do. */
  default String whyLost() {
    return "no gaze";
  }

  /** A {@code System.nanoTime} on the tracker's own clock; NaN if that is not known. */
  default double pupilTimeS(long nanoTime) {
    return Double.NaN;
  }

  /** Marks this moment in the tracker's recording, if it has one. */
  default void annotate(String label, double durationS) {}
}
