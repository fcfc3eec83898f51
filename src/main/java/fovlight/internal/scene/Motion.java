package fovlight.internal.scene;

import java.util.Optional;

/** How a scene changes with time. It repeats after its duration. */
public interface Motion {
  Motion STILL = new Motion() {};

  default double durationS() {
    return 0;
  }

  default boolean moves(int meshIndex) {
    return false;
  }

  /** A mesh that {@link #moves}, with the same triangles and new positions and normals. */
  default Mesh pose(int meshIndex, double timeS) {
    throw new IllegalArgumentException("mesh " + meshIndex + " does not move");
  }

  /** The camera's place on its path, if there is one. */
  default Optional<View> viewAt(double timeS) {
    return Optional.empty();
  }
}
