package fovlight.internal.scene.build;

import fovlight.internal.scene.animation.MeshInstance;
import java.util.List;
import org.joml.Vector3d;

/** An axis-aligned bounding box. */
record Bounds(Vector3d min, Vector3d max) {
  /** Around the instances as they are at time 0. */
  static Bounds of(List<MeshInstance> instances) {
    Vector3d min = new Vector3d(Double.POSITIVE_INFINITY);
    Vector3d max = new Vector3d(Double.NEGATIVE_INFINITY);
    for (MeshInstance instance : instances) {
      instance.forEachVertex(
          0,
          (vertex, x, y, z) -> {
            min.set(Math.min(min.x, x), Math.min(min.y, y), Math.min(min.z, z));
            max.set(Math.max(max.x, x), Math.max(max.y, y), Math.max(max.z, z));
          });
    }
    return new Bounds(min, max);
  }

  Vector3d centre() {
    return new Vector3d(min).add(max).mul(0.5);
  }

  Vector3d size() {
    return new Vector3d(max).sub(min);
  }
}
