package fovlight.internal.scene;

import org.joml.Matrix4x3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Two distinct points in scene space: one goes to the eye, the other to the barrier's centre. */
public record View(Vector3dc from, Vector3dc at) {
  /** The rotation and uniform scale that carry display millimetres into scene space, +y up. */
  public Matrix4x3d displayToScene(double eyeDistanceMm) {
    Vector3d back = from.sub(at, new Vector3d());
    double scale = back.length() / eyeDistanceMm;
    back.normalize();
    Vector3d right = new Vector3d(0, 1, 0).cross(back);
    if (right.length() < 1e-9) {
      // Looking straight up or down, any heading is as good.
      right.set(1, 0, 0);
    }
    right.normalize();
    Vector3d up = back.cross(right, new Vector3d());
    return new Matrix4x3d().set(right.mul(scale), up.mul(scale), back.mul(scale), at);
  }
}
