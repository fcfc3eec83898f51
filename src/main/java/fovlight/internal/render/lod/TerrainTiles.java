package fovlight.internal.render.lod;

import static fovlight.internal.scene.Terrain.TILE_CELLS;

import fovlight.internal.render.device.TrianglePacker;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.bvh.BvhBox;
import java.util.ArrayList;
import java.util.List;

/** The tiles of all a scene's terrains, and the level that each takes in a frame. */
public final class TerrainTiles {
  final List<TileRecord> records = new ArrayList<>();

  /** Each tile's bounds. They hold at every level, since coarse levels only leave vertices out. */
  public final List<BvhBox> boxes = new ArrayList<>();

  /**
   * What kernels/geometry/terrain.cl knows of a tile.
   *
   * @param firstVertex counted through the terrains in turn
   * @param left with right, top and bottom: the tile beside this one, or this one at a rim
   * @param againstColumns with againstRows: a bit for each octant whose rays run that way
   */
  record TileRecord(
      int firstVertex,
      int vertexColumns,
      int left,
      int right,
      int top,
      int bottom,
      int againstColumns,
      int againstRows,
      int material,
      boolean isCutOut,
      double padding) {}

  public TerrainTiles(Scene scene) {
    int firstVertex = 0;
    for (Terrain terrain : scene.terrains()) {
      Mesh mesh = scene.meshes().get(terrain.mesh());
      add(mesh, terrain.tiles(), scene.materials().get(mesh.material()), firstVertex);
      firstVertex += mesh.positions().length / 3;
    }
  }

  /**
   * Each tile's level, as cells along its side: chosen at its point nearest the gaze, and rounded
   * up to a power of 2.
   */
  int[] levels(WindowRecord window) {
    return boxes.stream().mapToInt(box -> level(box, window)).toArray();
  }

  private static int level(BvhBox box, WindowRecord window) {
    if (window.terrainLevel() >= TILE_CELLS) {
      return TILE_CELLS;
    }
    double outside = (new SeenBox(box, window).fromGazePx() - window.innerPx()) / window.borderPx();
    double weight = 1 - Math.max(0, Math.min(1, outside));
    double level = window.terrainLevel() + weight * (TILE_CELLS - window.terrainLevel());
    return Integer.highestOneBit(2 * (int) Math.ceil(level) - 1);
  }

  private void add(Mesh mesh, Terrain.Tiles tiles, Material material, int firstVertex) {
    float[] positions = mesh.positions();
    int stride = tiles.vertexColumns();
    int againstColumns = octantsAgainst(positions, stride - 1);
    int againstRows = octantsAgainst(positions, stride * (tiles.vertexRows() - 1));
    for (int row = 0; row < tiles.rows(); row++) {
      for (int column = 0; column < tiles.columns(); column++) {
        int tile = records.size();
        int first = (row * stride + column) * TILE_CELLS;
        BvhBox box = boxAround(positions, first, stride);
        boxes.add(box);
        records.add(
            new TileRecord(
                firstVertex + first,
                stride,
                column > 0 ? tile - 1 : tile,
                column < tiles.columns() - 1 ? tile + 1 : tile,
                row > 0 ? tile - tiles.columns() : tile,
                row < tiles.rows() - 1 ? tile + tiles.columns() : tile,
                againstColumns,
                againstRows,
                mesh.material(),
                TrianglePacker.isCutOut(material),
                box.padding()));
      }
    }
  }

  private static BvhBox boxAround(float[] positions, int first, int stride) {
    BvhBox box = new BvhBox();
    for (int row = 0; row <= TILE_CELLS; row++) {
      for (int column = 0; column <= TILE_CELLS; column++) {
        int at = 3 * (first + row * stride + column);
        box.grow(positions[at], positions[at + 1], positions[at + 2]);
      }
    }
    return box;
  }

  /** A bit for each octant that points from this vertex back toward the first. */
  private static int octantsAgainst(float[] positions, int vertex) {
    int octants = 0;
    for (int octant = 0; octant < 8; octant++) {
      double along = 0;
      for (int axis = 0; axis < 3; axis++) {
        double step = positions[3 * vertex + axis] - positions[axis];
        along += (octant >> axis & 1) == 0 ? step : -step;
      }
      octants |= along < 0 ? 1 << octant : 0;
    }
    return octants;
  }
}
