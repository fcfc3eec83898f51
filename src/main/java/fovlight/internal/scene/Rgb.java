package fovlight.internal.scene;

/** A colour in linear light; 1 is the display's white. */
public record Rgb(double red, double green, double blue) {
  public static final Rgb BLACK = new Rgb(0, 0, 0);
  public static final Rgb WHITE = new Rgb(1, 1, 1);
}
