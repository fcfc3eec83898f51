package fovlight.internal.image;

/** The sRGB transfer function, both ways, on values from 0 to 1. */
public final class Srgb {
  private Srgb() {}

  public static double toLinear(double coded) {
    return coded <= 0.04045 ? coded / 12.92 : Math.pow((coded + 0.055) / 1.055, 2.4);
  }

  public static double fromLinear(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
  }
}
