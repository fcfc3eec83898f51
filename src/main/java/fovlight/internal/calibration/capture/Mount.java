package fovlight.internal.calibration.capture;

import java.util.List;
import org.joml.Vector3dc;

/** What carries the camera. Places are millimetres from the eyebox's centre, in display axes. */
public interface Mount extends AutoCloseable {
  /** Refuses a sweep that it cannot make, before anything moves. */
  void prepare(List<Vector3dc> placesMm, boolean resuming);

  void moveTo(Vector3dc placeMm);

  /** Fails if the camera is known to have left its place. */
  default void requireStill() {}

  /** Called after the last photo of a whole sweep. */
  default void park() {}

  @Override
  default void close() {}
}
