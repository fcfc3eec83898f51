package fovlight.internal.scene.build;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.animation.MeshInstance;
import java.util.List;

/** A model or a shape that is ready to be placed; its materials are already on the stage. */
public record Prototype(List<MeshInstance> parts, List<Light> lights) {
  public long triangleCount() {
    return parts.stream().mapToLong(part -> part.mesh().triangleCount()).sum();
  }
}
