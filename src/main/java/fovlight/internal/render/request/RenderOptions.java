package fovlight.internal.render.request;

import fovlight.internal.image.CanvasFormat;

/**
 * What is fixed for a renderer's life.
 *
 * @param meshDetail whether to prepare the coarse meshes that {@link Method#HYBRID} can use
 */
public record RenderOptions(Shading shading, CanvasFormat format, boolean meshDetail) {
  public static final RenderOptions PLAIN =
      new RenderOptions(Shading.PLAIN, CanvasFormat.CODES_8, false);
}
