package fovlight.internal.gaze;

import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;

/**
 * One person at the display.
 *
 * @param eyeboxMm where the eye rests in display space, if not where the display file says
 * @param gazeErrorDeg how far off the tracker may be; the fovea is widened by this
 * @param gazeOffset added to the tracker's gaze, in canvas widths and heights
 */
public record Viewer(
    String name,
    Eye eye,
    Optional<Vector3dc> eyeboxMm,
    double gazeErrorDeg,
    Vector2dc gazeOffset,
    Headset headset) {

  public static final Viewer DEFAULT =
      new Viewer("", Eye.RIGHT, Optional.empty(), 1.5, new Vector2d(), Headset.typical(Eye.RIGHT));

  /** The eye that looks at the display, in the order of Pupil's numbers. */
  public enum Eye {
    RIGHT,
    LEFT
  }

  public Viewer withName(String newName) {
    return new Viewer(newName, eye, eyeboxMm, gazeErrorDeg, gazeOffset, headset);
  }

  /** A typical headset moves to the other eye; a measured one is kept. */
  public Viewer withEye(Eye newEye) {
    Headset worn = headset.equals(Headset.typical(eye)) ? Headset.typical(newEye) : headset;
    return new Viewer(name, newEye, eyeboxMm, gazeErrorDeg, gazeOffset, worn);
  }

  public Viewer withEyebox(Vector3dc centreMm) {
    return new Viewer(name, eye, Optional.of(centreMm), gazeErrorDeg, gazeOffset, headset);
  }

  public Viewer withGaze(double errorDeg, Vector2dc offset) {
    return new Viewer(name, eye, eyeboxMm, errorDeg, offset, headset);
  }
}
