package fovlight.internal.scene.procedural;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Rgb;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Procedural patterns. Each gives a place in a palette, from 0 to 1, for a point of a square. */
public enum ProceduralTexture {
  PLAIN,
  GRADIENT,
  CHECKER,
  STRIPES,
  DOTS,
  RINGS,
  STAR,
  BRICKS,
  MOSAIC,
  CELLS,
  NOISE,
  WOOD,
  MARBLE,
  VEINS;

  private static final int SHADES = 256;

  public Raster picture(int sidePx, int count, List<Rgb> palette, Cutout cutout) {
    return picture((u, v) -> at(u, v, count), sidePx, palette, cutout);
  }

  /** {@code places} gives a place in the palette for u to the right and v upward. */
  static Raster picture(DoubleBinaryOperator places, int sidePx, List<Rgb> palette, Cutout cutout) {
    int[] shades = new int[SHADES + 1];
    for (int i = 0; i <= SHADES; i++) {
      double place = (double) i / SHADES * (palette.size() - 1);
      Rgb next = palette.get(min((int) place + 1, palette.size() - 1));
      shades[i] = palette.get((int) place).mix(next, fraction(place)).toPixel();
    }
    Raster picture = Raster.blank(sidePx, sidePx);
    for (int row = 0; row < sidePx; row++) {
      for (int column = 0; column < sidePx; column++) {
        double u = (column + 0.5) / sidePx;
        double v = 1 - (row + 0.5) / sidePx;
        int pixel = shades[(int) (SHADES * max(0, min(1, places.applyAsDouble(u, v))) + 0.5)];
        picture.set(column, row, cutout.keeps(u, v) ? pixel : pixel & 0xFFFFFF);
      }
    }
    return picture;
  }

  private double at(double u, double v, int count) {
    double x = u * count;
    double y = v * count;
    return switch (this) {
      case PLAIN -> 1;
      case GRADIENT -> fraction(y);
      case CHECKER -> (floor(2 * x) + floor(2 * y)) % 2;
      case STRIPES -> floor(2 * x) % 2;
      case DOTS -> length(fraction(x) - 0.5, fraction(y) - 0.5) < 0.28 ? 1 : 0;
      case RINGS -> fraction(2 * count * length(u - 0.5, v - 0.5));
      case STAR -> sin(count * Math.atan2(v - 0.5, u - 0.5)) > 0 ? 1 : 0;
      case BRICKS -> bricks(x + floor(2 * y) % 2 / 2, 2 * y, count);
      case MOSAIC -> mosaic(abs(fraction(x) - 0.5), abs(fraction(y) - 0.5));
      case CELLS -> cells(x, y, count);
      case NOISE -> 2 * clouds(x, y, count) - 0.5;
      case WOOD -> 0.7 * fraction(4 * y + 2.5 * noise(x, y, count)) + 0.3 * noise(x, 48 * y, count);
      case MARBLE -> sqrt(abs(sin(PI * (x + y + 4 * clouds(x, y, count)))));
      case VEINS -> veins(abs(u - 0.5), v, count);
    };
  }

  private static double bricks(double x, double y, int count) {
    boolean mortar = fraction(x) < 0.06 || fraction(y) < 0.12;
    return mortar ? 0 : 0.5 + 0.5 * random((int) x % count, (int) y);
  }

  /** Eight-pointed stars in five colours; x and y are distances from a tile's centre. */
  private static double mosaic(double x, double y) {
    double star = min(max(x, y), (x + y) / sqrt(2));
    double corner = 1 - x - y;
    if (abs(star - 0.34) < 0.022 || abs(star - 0.19) < 0.016 || abs(corner - 0.2) < 0.025) {
      return 0;
    }
    return star < 0.07 ? 0 : star < 0.19 ? 1 : star < 0.34 ? 0.5 : corner < 0.2 ? 0.75 : 0.25;
  }

  /** Voronoi cells of random shades, with borders of the palette's first colour. */
  private static double cells(double x, double y, int period) {
    double nearest = 9;
    double second = 9;
    double shade = 0;
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      int i = (int) x + neighbour % 3 - 1;
      int j = (int) y + neighbour / 3 - 1;
      int cell = Math.floorMod(i, period) + period * Math.floorMod(j, period);
      double distance = length(i + random(cell, 1) - x, j + random(cell, 2) - y);
      second = min(second, max(nearest, distance));
      shade = distance < nearest ? random(cell, 3) : shade;
      nearest = min(nearest, distance);
    }
    return second - nearest < 0.12 ? 0 : 0.4 + 0.6 * shade;
  }

  private static double veins(double fromRib, double v, int count) {
    boolean vein = fromRib < 0.025 || fraction(count * (v - 0.7 * fromRib)) < 0.16;
    return vein ? 1 : 0.7 * v * (1 - fromRib);
  }

  static double clouds(double x, double y, int period) {
    double sum = 0;
    for (int scale = 1; scale <= 16; scale *= 2) {
      sum += noise(x * scale, y * scale, period * scale) / scale;
    }
    return sum * 16 / 31;
  }

  /** Smooth value noise that repeats, so that tiles join. */
  private static double noise(double x, double y, int period) {
    int i = (int) x % period;
    int j = (int) y % period;
    int right = (i + 1) % period;
    int above = (j + 1) % period;
    double s = ease(fraction(x));
    double t = ease(fraction(y));
    return (1 - t) * ((1 - s) * random(i, j) + s * random(right, j))
        + t * ((1 - s) * random(i, above) + s * random(right, above));
  }

  static double ease(double t) {
    return t * t * (3 - 2 * t);
  }

  static double random(int i, int j) {
    long hash = (i + 1L) * 0x9E3779B97F4A7C15L + (j + 1L) * 0xC2B2AE3D27D4EB4FL;
    hash = (hash ^ (hash >>> 31)) * 0xBF58476D1CE4E5B9L;
    return (hash >>> 11) * 0x1p-53;
  }

  static double fraction(double x) {
    return x - floor(x);
  }

  static double length(double x, double y) {
    return sqrt(x * x + y * y);
  }
}
