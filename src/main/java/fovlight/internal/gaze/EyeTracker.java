package fovlight.internal.gaze;

import java.util.List;
import java.util.Optional;

/** A gaze source that is a device, with a connection to close and a recording of its own. */
public interface EyeTracker extends GazeSource, AutoCloseable {
  /** What a check saw, in lines for the user, and the first thing to mend. */
  record Health(List<String> findings, Optional<String> problem) {}

  /** The gaze by the newest sample. */
  default Gaze read() {
    return gazeAt(System.nanoTime() / 1e9);
  }

  /** Listens for this long. Unlike the other methods, it waits. */
  Health check(double seconds) throws InterruptedException;

  /** Has the tracker's own software record until {@link #close}. The name may be empty. */
  void startRecording(String name);

  /** Whether that software has taken a request to record. */
  boolean everRecorded();

  @Override
  void close();
}
