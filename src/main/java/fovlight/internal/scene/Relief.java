package fovlight.internal.scene;

/**
 * Heights carved below a surface.
 *
 * @param texture an index into the scene's textures, whose texels are {@link #texel}s
 * @param depth from the surface down to height 0, as a share of the side of one tile of the texture
 */
public record Relief(int texture, double depth) {
  public static final double USUAL_DEPTH = 0.04;
  public static final double MAX_DEPTH = 1;

  /** The texel's value at the surface. */
  public static final int TOP = 0xFFFF;

  /** The texel of a height from 0 to 1, which is the surface. */
  public static int texel(double height) {
    return (int) Math.round(TOP * Math.max(0, Math.min(1, height)));
  }
}
