package fovlight.internal.scene;

import fovlight.internal.io.LaterAddition;
import org.jspecify.annotations.Nullable;

/**
 * A surface: Lambert, a normalised Blinn-Phong highlight, and emission.
 *
 * @param diffuseTexture multiplies {@code diffuse}; an index into the scene's textures, or {@link
 *     #NO_TEXTURE}
 * @param shininess the Blinn-Phong exponent
 * @param emissionTexture multiplies {@code emission}
 * @param alphaCutoff the surface is absent where the diffuse texture's alpha is below this; 0 is
 *     solid
 * @param oneSided rays, and light, pass through the side from which the corners run clockwise
 * @param finish adds what is mirrored in the surface or seen through it
 */
public record Material(
    Rgb diffuse,
    int diffuseTexture,
    Rgb specular,
    double shininess,
    Rgb emission,
    int emissionTexture,
    double alphaCutoff,
    boolean oneSided,
    @LaterAddition @Nullable Relief relief,
    @LaterAddition @Nullable SpecularFinish finish) {
  public static final int NO_TEXTURE = -1;

  /** A material with no relief, mirror or glass. */
  public Material(
      Rgb diffuse,
      int diffuseTexture,
      Rgb specular,
      double shininess,
      Rgb emission,
      int emissionTexture,
      double alphaCutoff,
      boolean oneSided) {
    this(
        diffuse,
        diffuseTexture,
        specular,
        shininess,
        emission,
        emissionTexture,
        alphaCutoff,
        oneSided,
        null,
        null);
  }

  /** A two-sided material with no relief, mirror or glass. */
  public Material(
      Rgb diffuse,
      int diffuseTexture,
      Rgb specular,
      double shininess,
      Rgb emission,
      int emissionTexture,
      double alphaCutoff) {
    this(
        diffuse,
        diffuseTexture,
        specular,
        shininess,
        emission,
        emissionTexture,
        alphaCutoff,
        false);
  }

  public Material with(@Nullable Relief newRelief, @Nullable SpecularFinish newFinish) {
    return new Material(
        diffuse,
        diffuseTexture,
        specular,
        shininess,
        emission,
        emissionTexture,
        alphaCutoff,
        oneSided,
        newRelief,
        newFinish);
  }

  public static Material matte(Rgb diffuse) {
    return new Material(diffuse, NO_TEXTURE, Rgb.BLACK, 1, Rgb.BLACK, NO_TEXTURE, 0);
  }

  public static Material glowing(Rgb emission) {
    return new Material(Rgb.BLACK, NO_TEXTURE, Rgb.BLACK, 1, emission, NO_TEXTURE, 0);
  }
}
