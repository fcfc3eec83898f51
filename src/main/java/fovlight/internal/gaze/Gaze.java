package fovlight.internal.gaze;

import java.util.Optional;
import java.util.OptionalDouble;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;

/**
 * The best knowledge of the eye at one moment. Points are in canvas widths and heights from the
 * bottom left.
 *
 * @param point where the eye looks, or last looked
 * @param foveaCentre where to centre the fovea: ahead of the point during a saccade
 * @param marginDeg how much to widen the fovea
 * @param ageS since the newest sample was taken; NaN if there has been none
 * @param head where the pupil is, if the tracker can tell
 */
public record Gaze(
    State state,
    Vector2dc point,
    Vector2dc foveaCentre,
    double marginDeg,
    double ageS,
    OptionalDouble pupilDiameterMm,
    Optional<Head> head) {

  /** What the eye is doing. Smooth pursuit counts as fixation. */
  public enum State {
    FIXATION,
    SACCADE,
    BLINK,
    LOST
  }

  /**
   * The pupil's place in display space.
   *
   * @param steady whether it is recent and at rest, and so may be relied on
   */
  public record Head(Vector3dc pupilMm, boolean steady) {}

  /** A gaze that is known exactly. */
  public static Gaze exactly(Vector2dc point) {
    Vector2dc copy = new Vector2d(point);
    return new Gaze(State.FIXATION, copy, copy, 0, 0, OptionalDouble.empty(), Optional.empty());
  }

  public boolean tracked() {
    return state != State.LOST;
  }
}
