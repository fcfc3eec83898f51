package fovlight.internal.scene;

/** What makes a surface send rays on. */
public sealed interface SpecularFinish {
  /** It reflects {@code reflectance} head-on, and more toward grazing. */
  record Mirror(Rgb reflectance) implements SpecularFinish {}

  /**
   * It reflects and refracts. A solid's triangles must run anticlockwise as seen from outside.
   *
   * @param tint what a ray keeps on its whole way through, apart from what is reflected
   * @param thin whether the surface is a whole pane, which does not bend rays
   */
  record Glass(Rgb tint, double index, boolean thin) implements SpecularFinish {
    public static final double USUAL_INDEX = 1.5;
    public static final double MAX_INDEX = 5;
  }
}
