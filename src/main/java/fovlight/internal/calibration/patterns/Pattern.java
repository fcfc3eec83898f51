package fovlight.internal.calibration.patterns;

import fovlight.internal.image.Raster;

/** A grey picture for the whole canvas. Its codes go to the panels as they are. */
public sealed interface Pattern permits Pattern.Uniform, Fringe.Step, ToneChart {
  /** A file name without an extension. Names sort in the order of showing. */
  String name();

  /** The 8-bit code of a canvas pixel. */
  int code(int column, int row);

  default Raster draw(int widthPx, int heightPx) {
    Raster raster = Raster.blank(widthPx, heightPx);
    int[] pixels = raster.pixels().array();
    for (int row = 0; row < heightPx; row++) {
      for (int column = 0; column < widthPx; column++) {
        int code = code(column, row);
        pixels[row * widthPx + column] = Raster.opaque(code, code, code);
      }
    }
    return raster;
  }

  /** One code everywhere. */
  record Uniform(String name, int level) implements Pattern {
    @Override
    public int code(int column, int row) {
      return level;
    }
  }
}
