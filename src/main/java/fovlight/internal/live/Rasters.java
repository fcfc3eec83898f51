package fovlight.internal.live;

import fovlight.internal.io.Raster;

/** Drawing for overlays. */
final class Rasters {
  private static final int LOW_BITS_CLEARED = 0x00FEFEFE;

  private Rasters() {}

  /** By the nearest pixel. */
  static Raster resized(Raster source, int widthPx, int heightPx) {
    Raster result = Raster.blank(widthPx, heightPx);
    for (int row = 0; row < heightPx; row++) {
      int from = row * source.heightPx() / heightPx;
      for (int column = 0; column < widthPx; column++) {
        result.set(column, row, source.get(column * source.widthPx() / widthPx, from));
      }
    }
    return result;
  }

  static int mean(int pixel, int other) {
    return 0xFF000000 | ((pixel & LOW_BITS_CLEARED) + (other & LOW_BITS_CLEARED)) >> 1;
  }

  /** Mixes {@code tint}, stretched to fit, into the picture. */
  static void tint(Raster picture, Raster tint) {
    Raster fitted = resized(tint, picture.widthPx(), picture.heightPx());
    for (int i = 0; i < picture.widthPx() * picture.heightPx(); i++) {
      picture.pixels().put(i, mean(picture.pixels().get(i), fitted.pixels().get(i)));
    }
  }
}
