package fovlight.internal.scene;

import org.joml.Vector3dc;

/** A source of hard shadows, in scene space. */
public sealed interface Light {
  /** A white matte surface that faces the sun shows {@code colour}. */
  record Sun(Vector3dc toward, Rgb colour) implements Light {}

  /** A white matte surface that faces the light from one scene unit away shows {@code colour}. */
  record Point(Vector3dc position, Rgb colour) implements Light {}
}
