package fovlight.internal.scene.animation;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.model.Model;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/**
 * A mesh in its own coordinates, and where it goes.
 *
 * @param tracks one for a rigid mesh, or one for each of the skin's bones
 * @param tiles null unless the mesh is a terrain
 */
public record MeshInstance(
    Mesh mesh, List<Track> tracks, Model.@Nullable Skin skin, Terrain.@Nullable Tiles tiles) {
  private static final int MATRIX = 12;

  /** Receives a vertex in double precision. */
  public interface VertexSink {
    void accept(int vertex, double x, double y, double z);
  }

  public MeshInstance(Mesh mesh, Track track) {
    this(mesh, List.of(track), null);
  }

  public MeshInstance(Mesh mesh, List<Track> tracks, Model.@Nullable Skin skin) {
    this(mesh, tracks, skin, null);
  }

  public static MeshInstance terrain(Mesh mesh, Terrain.Tiles tiles) {
    return new MeshInstance(mesh, List.of(Track.IDENTITY), null, tiles);
  }

  public MeshInstance under(Track outer) {
    return new MeshInstance(
        mesh, tracks.stream().map(track -> track.under(outer)).toList(), skin, tiles);
  }

  public MeshInstance withMaterial(int material) {
    return new MeshInstance(Meshes.withMaterial(mesh, material), tracks, skin, tiles);
  }

  double durationS() {
    return tracks.stream().mapToDouble(Track::durationS).max().orElse(0);
  }

  public void forEachVertex(double timeS, VertexSink sink) {
    transform(mesh.positions(), matrices(timeS, false), sink);
  }

  public Mesh pose(double timeS) {
    float[] positions = new float[mesh.positions().length];
    forEachVertex(timeS, (vertex, x, y, z) -> store(positions, vertex, x, y, z));
    float[] rest = mesh.normals();
    float[] normals = rest == null ? null : turn(rest, timeS);
    return new Mesh(positions, normals, mesh.uvs(), mesh.colours(), frontward(), mesh.material());
  }

  /** The indices, with each triangle's corners reversed if a mirror would turn it inside out. */
  private int[] frontward() {
    int[] indices = mesh.indices();
    if (tracks.get(0).at(0).determinant3x3() >= 0) {
      return indices;
    }
    int[] reversed = new int[indices.length];
    Arrays.setAll(reversed, at -> indices[at + 2 - 2 * (at % 3)]);
    return reversed;
  }

  private float[] turn(float[] rest, double timeS) {
    float[] normals = new float[rest.length];
    transform(
        rest,
        matrices(timeS, true),
        (vertex, x, y, z) -> {
          double scale = 1 / Math.sqrt(x * x + y * y + z * z);
          store(normals, vertex, x * scale, y * scale, z * scale);
        });
    return normals;
  }

  public static void store(float[] to, int vertex, double x, double y, double z) {
    if (Math.abs(x) + Math.abs(y) + Math.abs(z) < Float.MAX_VALUE) {
      to[3 * vertex] = (float) x;
      to[3 * vertex + 1] = (float) y;
      to[3 * vertex + 2] = (float) z;
    }
  }

  /** Each track's affine matrix, as 12 numbers in column-major order. */
  private double[] matrices(double timeS, boolean forNormals) {
    double[] all = new double[MATRIX * tracks.size()];
    for (int i = 0; i < tracks.size(); i++) {
      Matrix4dc matrix = tracks.get(i).at(timeS);
      if (forNormals) {
        matrix = new Matrix4d(matrix.normal(new Matrix3d()));
      }
      for (int at = 0; at < MATRIX; at++) {
        all[MATRIX * i + at] = matrix.get(at / 3, at % 3);
      }
    }
    return all;
  }

  private void transform(float[] vectors, double[] matrices, VertexSink sink) {
    double[] m = skin == null ? matrices : new double[MATRIX];
    for (int vertex = 0; vertex < vectors.length / 3; vertex++) {
      if (skin != null) {
        blend(skin, vertex, matrices, m);
      }
      double x = vectors[3 * vertex];
      double y = vectors[3 * vertex + 1];
      double z = vectors[3 * vertex + 2];
      sink.accept(
          vertex,
          m[0] * x + m[3] * y + m[6] * z + m[9],
          m[1] * x + m[4] * y + m[7] * z + m[10],
          m[2] * x + m[5] * y + m[8] * z + m[11]);
    }
  }

  private static void blend(Model.Skin skin, int vertex, double[] matrices, double[] blend) {
    Arrays.fill(blend, 0);
    for (int slot = vertex * Model.Skin.SLOTS; slot < (vertex + 1) * Model.Skin.SLOTS; slot++) {
      float weight = skin.weights()[slot];
      for (int at = 0; weight > 0 && at < MATRIX; at++) {
        blend[at] += weight * matrices[MATRIX * skin.bones()[slot] + at];
      }
    }
  }
}
