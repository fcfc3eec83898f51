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

  /** A point may lie off the canvas, but one beyond this was surely given in pixels. */
  public static final double MAX_COORDINATE = 100;

  /** No gaze at all. Its point is the centre. */
  public static final Gaze UNKNOWN =
      new Gaze(
          State.LOST,
          new Vector2d(0.5),
          new Vector2d(0.5),
          0,
          Double.NaN,
          OptionalDouble.empty(),
          Optional.empty());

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

  /** The one test of a point that a user gives. NaN fails it. */
  public static boolean isInRange(double x, double y) {
    return Math.max(Math.abs(x), Math.abs(y)) <= MAX_COORDINATE;
  }

  public boolean tracked() {
    return state != State.LOST;
  }
}
