package fovlight.internal.scene;

import java.util.List;

/** A model or a shape that is ready to be placed; its materials are already on the stage. */
record Prop(List<Part> parts, List<Light> lights) {
  long triangleCount() {
    return parts.stream().mapToLong(part -> part.mesh().triangleCount()).sum();
  }
}
