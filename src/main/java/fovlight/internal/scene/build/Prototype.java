package fovlight.internal.scene.build;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.animation.MeshInstance;
import java.util.List;

/** A model or a shape that is ready to be placed; its materials are already in the builder. */
public record Prototype(List<MeshInstance> instances, List<Light> lights) {
  public long triangleCount() {
    return instances.stream().mapToLong(instance -> instance.mesh().triangleCount()).sum();
  }
}
