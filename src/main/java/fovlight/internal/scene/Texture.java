package fovlight.internal.scene;

import fovlight.internal.image.Raster;

/** A picture on a surface: sRGB colour, straight alpha, on the Java heap, of any size. */
public record Texture(Raster image, Wrap wrapU, Wrap wrapV) {
  /** How texture coordinates outside 0 to 1 are mapped. */
  public enum Wrap {
    REPEAT,
    CLAMP,
    MIRROR
  }
}
