package fovlight.internal.scene;

import fovlight.internal.io.LaterAddition;
import org.joml.Vector3dc;

/** A source of light, in scene space. Without a size its shadows are hard. */
public sealed interface Light {
  /** The widest that a light may look. */
  double MAX_SIZE_DEG = 90;

  /**
   * A white matte surface that faces the sun shows {@code colour}. Its disc is {@code sizeDeg}
   * wide.
   */
  record Sun(Vector3dc toward, Rgb colour, @LaterAddition double sizeDeg) implements Light {
    public Sun(Vector3dc toward, Rgb colour) {
      this(toward, colour, 0);
    }
  }

  /** A white matte surface that faces the light from one scene unit away shows {@code colour}. */
  record Point(Vector3dc position, Rgb colour, @LaterAddition double radius) implements Light {
    public Point(Vector3dc position, Rgb colour) {
      this(position, colour, 0);
    }
  }
}
