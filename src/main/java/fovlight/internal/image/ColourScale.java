package fovlight.internal.image;

/**
 * Spreads a range of values over the {@link FalseColour} ramp.
 *
 * @param caption names the quantity and its unit, in ASCII
 */
public record ColourScale(String caption, double low, double high, boolean logarithmic) {
  /** The value at a place on the ramp, from 0 to 1. */
  public double valueAt(double place) {
    return logarithmic ? low * Math.pow(high / low, place) : low + place * (high - low);
  }

  /** Values beyond the range get the colour of its end. */
  public Raster paint(ScalarMap map) {
    Raster picture = Raster.blank(map.widthPx(), map.heightPx());
    int[] pixels = picture.pixels().array();
    float[] values = map.values();
    for (int i = 0; i < pixels.length; i++) {
      // The live preview paints a map in every frame, and most of it is runs of one value.
      pixels[i] = i > 0 && values[i] == values[i - 1] ? pixels[i - 1] : colour(values[i]);
    }
    return picture;
  }

  private int colour(double value) {
    return FalseColour.of(
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
  }
}
