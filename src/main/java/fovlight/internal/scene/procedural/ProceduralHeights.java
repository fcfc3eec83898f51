package fovlight.internal.scene.procedural;

import fovlight.internal.scene.Terrain;
import java.util.stream.IntStream;

/**
 * Procedural heights: octaves of noise, which are rough on high ground and smooth in the valleys.
 *
 * @param ruggedness from 0 to 1: how slowly the octaves fade
 * @param ridges from 0 to 1: how far round tops give way to sharp crests
 */
public record ProceduralHeights(int seed, double ruggedness, double ridges) {
  /** The finest octave's bumps are at least this many cells wide. */
  private static final double MIN_BUMP_CELLS = 2;

  /** How far, in hills, the ground is pushed about so that crests wind. */
  private static final double WINDING = 0.18;

  /** One for each vertex, row by row, in no particular range. */
  public float[] heights(Terrain.Tiles tiles, double hillsAcross, double hillsDown) {
    int columns = tiles.vertexColumns();
    int rows = tiles.vertexRows();
    double stepX = hillsAcross / (columns - 1);
    double stepY = hillsDown / (rows - 1);
    int octaves = 1 + Math.max(0, Math.getExponent(1 / Math.max(stepX, stepY) / MIN_BUMP_CELLS));
    float[] heights = new float[columns * rows];
    IntStream.range(0, rows)
        .parallel()
        .forEach(
            row -> {
              for (int column = 0; column < columns; column++) {
                heights[row * columns + column] = (float) at(column * stepX, row * stepY, octaves);
              }
            });
    return heights;
  }

  private double at(double plainX, double plainY, int octaves) {
    int first = 64 * seed;
    double x = plainX + WINDING * Noise.at(first - 1, 1.3 * plainX, 1.3 * plainY);
    double y = plainY + WINDING * Noise.at(first - 2, 1.3 * plainX, 1.3 * plainY);
    double height = 0;
    double amplitude = 1;
    double roughness = 1;
    for (int octave = 0; octave < octaves; octave++) {
      double noise = Noise.at(first + octave, x, y);
      double crest = 1 - Math.abs(noise);
      double bump = (1 - ridges) * (0.5 + 0.5 * noise) + ridges * crest * crest;
      height += amplitude * roughness * bump;
      roughness = Math.min(1, 0.25 + 0.7 * height * height);
      amplitude *= 0.35 + 0.25 * ruggedness;
      // Each octave is turned against the last, so that their lattices do not line up.
      double turnedX = 1.6 * x - 1.2 * y + 0.37;
      y = 1.2 * x + 1.6 * y + 0.71;
      x = turnedX;
    }
    return height;
  }
}
