package fovlight.internal.scene.build;

import fovlight.internal.scene.animation.MeshInstance;
import java.util.List;
import org.joml.Vector3d;

/** An upright box. */
record Bounds(Vector3d least, Vector3d most) {
  /** Around the parts as they are at time 0. */
  static Bounds of(List<MeshInstance> parts) {
    Vector3d least = new Vector3d(Double.POSITIVE_INFINITY);
    Vector3d most = new Vector3d(Double.NEGATIVE_INFINITY);
    for (MeshInstance part : parts) {
      part.forEachVertex(
          0,
          (vertex, x, y, z) -> {
            least.set(Math.min(least.x, x), Math.min(least.y, y), Math.min(least.z, z));
            most.set(Math.max(most.x, x), Math.max(most.y, y), Math.max(most.z, z));
          });
    }
    return new Bounds(least, most);
  }

  Vector3d centre() {
    return new Vector3d(least).add(most).mul(0.5);
  }

  Vector3d size() {
    return new Vector3d(most).sub(least);
  }
}
