package fovlight.internal.scene.toml;

import fovlight.internal.io.TomlSection;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.build.SceneValues;
import fovlight.internal.scene.procedural.ProceduralHeights;
import fovlight.internal.scene.procedural.TerrainColours;
import java.io.IOException;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Reads an object's [object.terrain] table. The terrain stands on the origin, with +y up. */
final class TerrainTable {
  private static final String[] PROCEDURAL_KEYS = {"seed", "hills", "ruggedness", "ridges"};

  private final TomlSection section;
  private final Terrain.Tiles tiles;
  private final Vector3d size;

  TerrainTable(TomlSection section) {
    this.section =
        section.allowOnly(
            "tiles",
            "size",
            "heights",
            "seed",
            "hills",
            "ruggedness",
            "ridges",
            "palette",
            "mottle",
            "cliff",
            "cliff_deg",
            "texture_repeats");
    int[] counts = section.integers("tiles", 2, 1, Limits.TERRAIN_SIDE_TILES);
    tiles = new Terrain.Tiles(counts[0], counts[1]);
    size = new Vector3d(section.numbers("size", 3, 1 / SceneValues.FAR, SceneValues.FAR));
  }

  /** Known before any of them is made. */
  long triangleCount() {
    return (long) tiles.count() * Terrain.TILE_TRIANGLES;
  }

  MeshInstance read(NearbyFiles nearby, int material) {
    double[] repeats = SceneValues.factors(section, "texture_repeats", 2, 1 / SceneValues.FAR);
    TerrainColours palette = TerrainColours.read(section);
    float[] heights = heights(nearby);
    float[] shares = stretched(heights);
    int columns = tiles.vertexColumns();
    int rows = tiles.vertexRows();
    float[] positions = new float[3 * heights.length];
    float[] normals = new float[3 * heights.length];
    float[] uvs = new float[2 * heights.length];
    int[] colours = palette == null ? null : new int[heights.length];
    IntStream.range(0, rows)
        .parallel()
        .forEach(
            row -> {
              Vector3d normal = new Vector3d();
              double v = row / (rows - 1.0);
              for (int column = 0, at = row * columns; column < columns; column++, at++) {
                double u = column / (columns - 1.0);
                MeshInstance.store(
                    positions, at, (u - 0.5) * size.x, heights[at] * size.y, (v - 0.5) * size.z);
                normal
                    .set(
                        -rise(heights, at, 1, column, columns) * size.y / size.x,
                        1,
                        -rise(heights, at, columns, row, rows) * size.y / size.z)
                    .normalize();
                MeshInstance.store(normals, at, normal.x, normal.y, normal.z);
                uvs[2 * at] = (float) (u * repeats[0]);
                uvs[2 * at + 1] = (float) (v * repeats[1]);
                if (palette != null && colours != null) {
                  colours[at] = palette.at(column, row, shares[at], normal.y);
                }
              }
            });
    return MeshInstance.terrain(
        new Mesh(positions, normals, uvs, colours, tiles.indices(), material), tiles);
  }

  /** From 0 to 1, row by row. */
  private float[] heights(NearbyFiles nearby) {
    if (!section.has("heights")) {
      ProceduralHeights generator =
          new ProceduralHeights(
              section.integer("seed", 0, Integer.MAX_VALUE, 1),
              section.number("ruggedness", 0, 1, 0.5),
              section.number("ridges", 0, 1, 0.5));
      double hills = section.number("hills", 0.1, 1000, 4);
      double hillsPerUnit = hills / Math.max(size.x, size.z);
      return stretched(generator.heights(tiles, hillsPerUnit * size.x, hillsPerUnit * size.z));
    }
    for (String key : PROCEDURAL_KEYS) {
      if (section.has(key)) {
        throw section.error(key, "cannot stand beside 'heights'");
      }
    }
    try {
      return HeightPicture.read(SceneValues.file(section, "heights", nearby), tiles);
    } catch (IOException e) {
      throw section.error("heights", "cannot be read: " + e.getMessage());
    }
  }

  /** The heights with their lowest at 0 and their highest at 1. */
  private static float[] stretched(float[] heights) {
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (float height : heights) {
      lowest = Math.min(lowest, height);
      highest = Math.max(highest, height);
    }
    float[] shares = new float[heights.length];
    for (int at = 0; highest > lowest && at < heights.length; at++) {
      shares[at] = (heights[at] - lowest) / (highest - lowest);
    }
    return shares;
  }

  /** What the slope at place {@code index} of a line of vertices would gain over the whole line. */
  private static double rise(float[] heights, int at, int stride, int index, int count) {
    int back = Math.min(1, index);
    int forth = Math.min(1, count - 1 - index);
    double difference = heights[at + forth * stride] - heights[at - back * stride];
    return difference * (count - 1) / (back + forth);
  }
}
