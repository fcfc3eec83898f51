package fovlight.internal.scene;

/**
 * Marks one of a scene's meshes as a grid of tiles that may be drawn with fewer cells. The mesh is
 * the finest level. Its vertices run row by row, it has normals and uvs, and it does not move.
 *
 * @param mesh an index into the scene's meshes
 */
public record Terrain(int mesh, Tiles tiles) {
  /** The number of cells along a tile's side, at the finest level. */
  public static final int TILE_CELLS = 64;

  public static final int TILE_TRIANGLES = 2 * TILE_CELLS * TILE_CELLS;

  /** The size of a terrain's grid. */
  public record Tiles(int columns, int rows) {
    public int count() {
      return columns * rows;
    }

    public int vertexColumns() {
      return columns * TILE_CELLS + 1;
    }

    public int vertexRows() {
      return rows * TILE_CELLS + 1;
    }

    /** Two triangles a cell, cut as kernels/geometry/terrain.cl cuts them. */
    public int[] indices() {
      int stride = vertexColumns();
      int[] corners = {0, stride + 1, 1, 0, stride, stride + 1};
      int[] indices = new int[3 * TILE_TRIANGLES * count()];
      int at = 0;
      for (int row = 0; row < vertexRows() - 1; row++) {
        for (int column = 0; column < stride - 1; column++) {
          for (int corner : corners) {
            indices[at++] = row * stride + column + corner;
          }
        }
      }
      return indices;
    }
  }
}
