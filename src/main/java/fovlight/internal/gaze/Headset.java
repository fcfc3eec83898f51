package fovlight.internal.gaze;

import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The world camera's intrinsics, and where the eye is from it.
 *
 * @param eyeOffsetMm the eyeball's centre in the camera's frame: x right, y down, z forward
 */
public record Headset(Vector2dc focalPx, Vector2dc centrePx, Vector3dc eyeOffsetMm) {
  /** Pupil Core's default intrinsics at 1280 x 720, and a rough place for the eye. */
  public static Headset typical(Viewer.Eye eye) {
    return new Headset(
        new Vector2d(829.35, 799.57),
        new Vector2d(659.93, 373.08),
        new Vector3d(eye == Viewer.Eye.RIGHT ? 20 : -40, 15, -20));
  }
}
