package fovlight.internal.scene;

import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.io.Serializable;

/** A colour in linear light; 1 is the display's white. */
public record Rgb(double red, double green, double blue) implements Serializable {
  public static final Rgb BLACK = new Rgb(0, 0, 0);
  public static final Rgb WHITE = new Rgb(1, 1, 1);

  public static Rgb grey(double level) {
    return new Rgb(level, level, level);
  }

  /** The colour of an sRGB-coded {@code 0xAABBGGRR}. */
  public static Rgb ofPixel(int pixel) {
    return new Rgb(
        Srgb.toLinear(Raster.channel(pixel, 0) / 255.0),
        Srgb.toLinear(Raster.channel(pixel, 1) / 255.0),
        Srgb.toLinear(Raster.channel(pixel, 2) / 255.0));
  }

  public int toPixel() {
    return Raster.opaque(code(red), code(green), code(blue));
  }

  private static int code(double linear) {
    return (int) Math.round(255 * Srgb.fromLinear(Math.max(0, Math.min(1, linear))));
  }

  public Rgb times(double factor) {
    return new Rgb(red * factor, green * factor, blue * factor);
  }

  public Rgb times(Rgb other) {
    return new Rgb(red * other.red, green * other.green, blue * other.blue);
  }

  public Rgb mix(Rgb other, double share) {
    return new Rgb(
        red + (other.red - red) * share,
        green + (other.green - green) * share,
        blue + (other.blue - blue) * share);
  }

  public double brightest() {
    return Math.max(red, Math.max(green, blue));
  }
}
