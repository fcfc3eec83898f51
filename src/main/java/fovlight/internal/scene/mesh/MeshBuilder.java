package fovlight.internal.scene.mesh;

import fovlight.internal.scene.Mesh;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Collects sheets of quads into one mesh. */
public final class MeshBuilder {
  /** A grid of quads, given by the point at each column and row. */
  public interface Sheet {
    Vector3dc at(int column, int row);
  }

  private final FloatList positions = new FloatList();
  private final FloatList uvs = new FloatList();
  private final IntList indices = new IntList();
  private final double[] tiles;

  /** The texture repeats {@code tiles} times across and along each sheet. */
  public MeshBuilder(double[] tiles) {
    this.tiles = tiles;
  }

  /** The texture is spread evenly over the columns, and by length over the rows. */
  public void add(int columns, int rows, Sheet sheet) {
    double[] along = new double[rows + 1];
    for (int row = 1; row <= rows; row++) {
      along[row] = along[row - 1] + sheet.at(0, row).distance(sheet.at(0, row - 1));
    }
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        int vertex = positions.size() / 3;
        Vector3dc point = sheet.at(column, row);
        positions.add(point.x(), point.y(), point.z());
        uvs.add(tiles[0] * column / columns);
        uvs.add(1 - tiles[1] * along[row] / along[rows]);
        if (row < rows && column < columns) {
          int above = vertex + columns + 1;
          indices.add(vertex, vertex + 1, above + 1);
          indices.add(vertex, above + 1, above);
        }
      }
    }
  }

  public void addQuad(Vector3dc corner, Vector3dc across, Vector3dc up) {
    add(1, 1, (column, row) -> new Vector3d(corner).fma(column, across).fma(row, up));
  }

  public Mesh build(int material) {
    Mesh mesh =
        new Mesh(positions.toArray(), null, uvs.toArray(), null, indices.toArray(), material);
    return SmoothNormals.add(Meshes.cleaned(mesh));
  }
}
