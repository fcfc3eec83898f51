package fovlight.internal.scene.procedural;

import static fovlight.internal.scene.procedural.ProceduralTexture.clouds;
import static fovlight.internal.scene.procedural.ProceduralTexture.ease;
import static fovlight.internal.scene.procedural.ProceduralTexture.fraction;
import static fovlight.internal.scene.procedural.ProceduralTexture.length;
import static fovlight.internal.scene.procedural.ProceduralTexture.random;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import java.util.List;

/** Procedural reliefs, whose tiles join. Each can also colour its own stones and joints. */
public enum ProceduralRelief {
  COBBLES,
  BRICKS,
  ROSETTES,
  COFFERS,
  FLUTES,
  SCALES,
  WEAVE;

  /** A height and a place in a palette, both from 0 to 1. */
  private record Cut(double height, double shade) {}

  public Raster heights(int sidePx, int count) {
    Raster heights = Raster.blank(sidePx, sidePx);
    for (int row = 0; row < sidePx; row++) {
      for (int column = 0; column < sidePx; column++) {
        Cut cut = at((column + 0.5) / sidePx, 1 - (row + 0.5) / sidePx, count);
        heights.set(column, row, Relief.texel(cut.height));
      }
    }
    return heights;
  }

  public Raster picture(int sidePx, int count, List<Rgb> palette, Cutout cutout) {
    return ProceduralTexture.picture((u, v) -> at(u, v, count).shade, sidePx, palette, cutout);
  }

  private Cut at(double u, double v, int count) {
    double x = u * count;
    double y = v * count;
    double grain = clouds(6 * x, 6 * y, 6 * count) - 0.5;
    return switch (this) {
      case COBBLES -> cobbles(x, y, count, grain);
      case BRICKS -> bricks(x + floor(3 * y) % 2 / 2, 3 * y, count, grain);
      case ROSETTES -> weathered(rosette(fraction(x) - 0.5, fraction(y) - 0.5), grain);
      case COFFERS -> weathered(coffer(abs(fraction(x) - 0.5), abs(fraction(y) - 0.5)), grain);
      case FLUTES -> weathered(1 - dome((fraction(x) - 0.5) / 0.42), grain);
      case SCALES -> scales(x, 2 * y, count, grain);
      case WEAVE -> weathered(max(strand(2 * x, 2 * y, 0), strand(2 * y, 2 * x, 1)), grain);
    };
  }

  /** Dirt gathers in the hollows. */
  private static Cut weathered(double height, double grain) {
    return new Cut(0.02 + 0.96 * height + 0.02 * grain, 0.1 + 0.8 * height + 0.35 * grain);
  }

  /** Voronoi cells with rounded corners, each domed to a height of its own. */
  private static Cut cobbles(double x, double y, int period, double grain) {
    double[] distances = new double[9];
    int nearest = 0;
    int stone = 0;
    for (int n = 0; n < 9; n++) {
      int i = (int) x + n % 3 - 1;
      int j = (int) y + n / 3 - 1;
      int cell = Math.floorMod(i, period) + period * Math.floorMod(j, period);
      distances[n] =
          length(i + 0.2 + 0.6 * random(cell, 1) - x, j + 0.2 + 0.6 * random(cell, 2) - y);
      if (distances[n] <= distances[nearest]) {
        nearest = n;
        stone = cell;
      }
    }
    double crowding = 0;
    for (int n = 0; n < 9; n++) {
      crowding += n == nearest ? 0 : Math.exp(9 * (distances[nearest] - distances[n]));
    }
    double inward = -Math.log(crowding) / 9 - 0.05;
    double rise = dome(1 - min(1, max(0, inward) / 0.55));
    double height = 0.06 + rise * (0.7 + 0.2 * random(stone, 4)) + 0.05 * grain;
    return new Cut(
        height, ramp(inward, 0.09) * (0.35 + 0.6 * random(stone, 3)) + 0.05 + 0.3 * grain);
  }

  /** x counts bricks and y courses; a brick is three times as long as high. */
  private static Cut bricks(double x, double y, int period, double grain) {
    double across = min(fraction(x), 1 - fraction(x));
    double inward = min(across, min(fraction(y), 1 - fraction(y)) / 3) - 0.018 + 0.02 * grain;
    int brick = (int) x % period + period * (int) y;
    double height = 0.1 + ramp(inward, 0.035) * (0.55 + 0.28 * random(brick, 1)) + 0.14 * grain;
    return new Cut(height, ramp(inward, 0.012) * (0.5 + 0.45 * random(brick, 2) + 0.5 * grain));
  }

  /** Two rings of petals and a boss, in a beaded ring and a square frame. */
  private static double rosette(double x, double y) {
    double radius = length(x, y);
    double turns = Math.atan2(y, x) / (2 * PI);
    double frame = 0.9 * ramp(max(abs(x), abs(y)) - 0.44, 0.03);
    double beads =
        0.65 * dome(length(radius - 0.385, (fraction(36 * turns) - 0.5) * 0.067) / 0.032);
    double studs = 0.7 * dome(length(abs(x) - 0.365, abs(y) - 0.365) / 0.055);
    double outer = 0.6 * petal(radius / 0.34, fraction(12 * turns) - 0.5);
    double inner = 0.88 * petal(radius / 0.21, fraction(6 * turns + 0.25) - 0.5);
    double boss = ramp(0.075 - radius, 0.015) * (0.75 + 0.25 * dome(radius / 0.07));
    return max(max(frame, max(beads, studs)), max(max(outer, inner), boss));
  }

  /** {@code across} runs from -0.5 to 0.5, and {@code outward} to 1 at the tip. */
  private static double petal(double outward, double across) {
    double inward = 1 - outward - 1.3 * across * across;
    double rib = 0.12 * (1 - ramp(abs(across), 0.12));
    return ramp(inward, 0.1) * (0.55 + 0.45 * cos(PI * across) - rib) * (1 - 0.25 * inward);
  }

  /** Three steps down to a diamond stud; x and y are distances from the tile's centre. */
  private static double coffer(double x, double y) {
    double out = max(x, y);
    double steps =
        (ramp(out - 0.25, 0.025) + ramp(out - 0.32, 0.025) + ramp(out - 0.39, 0.025)) / 3;
    return max(steps, 0.7 * (1 - (x + y) / 0.22));
  }

  /** Round-ended tiles, each row lying over the one below. */
  private static Cut scales(double x, double y, int period, double grain) {
    int row = (int) y + 1;
    if (fromScale(x, y, row) > 0.5) {
      row--;
    }
    int scale = (int) (x + row % 2 / 2.0) % period + period * (row % (2 * period));
    double edge = ramp(0.5 - fromScale(x, y, row), 0.04);
    double height = 0.2 + 0.3 * (row - y) + edge * (0.2 + 0.3 * min(1, max(0, row - y + 1) / 2));
    return new Cut(height + 0.04 * grain, edge * (0.4 + 0.5 * random(scale, 1)) + 0.3 * grain);
  }

  private static double fromScale(double x, double y, int row) {
    return length(fraction(x + row % 2 / 2.0) - 0.5, max(0, row - y) / 2);
  }

  /** A round strand that passes over and under those that cross it. */
  private static double strand(double along, double across, int phase) {
    double body = dome((fraction(across) - 0.5) / 0.4);
    double lift = 0.42 + 0.28 * cos(PI * (along - 0.5 + floor(across) + phase));
    return ramp(body, 0.5) * lift + 0.3 * body;
  }

  /** A half circle over -1 to 1. */
  private static double dome(double x) {
    return sqrt(max(0, 1 - x * x));
  }

  /** Rises smoothly from 0 to 1 as x goes from 0 to {@code width}. */
  private static double ramp(double x, double width) {
    return ease(max(0, min(1, x / width)));
  }
}
