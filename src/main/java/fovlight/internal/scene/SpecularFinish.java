package fovlight.internal.scene;

/** Specular reflection or refraction: mirror or glass. */
public sealed interface SpecularFinish {
  /**
   * A mirror with {@code reflectance} at normal incidence, and more at grazing angles (Fresnel).
   */
  record Mirror(Rgb reflectance) implements SpecularFinish {}

  /**
   * A dielectric, which reflects and refracts. A solid's triangles must run anticlockwise as seen
   * from outside.
   *
   * @param tint the transmittance of the whole way through, before Fresnel losses
   * @param thin whether the surface is a whole pane, which does not bend rays
   */
  record Glass(Rgb tint, double index, boolean thin) implements SpecularFinish {
    public static final double USUAL_INDEX = 1.5;
    public static final double MAX_INDEX = 5;
  }
}
