package fovlight.internal.scene.mesh;

import fovlight.internal.scene.Mesh;
import java.util.Arrays;
import org.joml.Vector3d;

/** Small operations on whole meshes. */
public final class Meshes {
  private Meshes() {}

  public static Mesh withMaterial(Mesh mesh, int material) {
    return new Mesh(
        mesh.positions(), mesh.normals(), mesh.uvs(), mesh.colours(), mesh.indices(), material);
  }

  public static Mesh withIndices(Mesh mesh, int[] indices) {
    return new Mesh(
        mesh.positions(), mesh.normals(), mesh.uvs(), mesh.colours(), indices, mesh.material());
  }

  /**
   * Drops triangles with a missing or infinite corner, and moves unused vertices onto a used one so
   * that they cannot spoil the framing. The given mesh's arrays are reused.
   */
  public static Mesh cleaned(Mesh mesh) {
    float[] positions = mesh.positions();
    int[] indices = mesh.indices();
    boolean[] used = new boolean[positions.length / 3];
    int kept = 0;
    for (int at = 0; at < indices.length; at += 3) {
      if (isSound(positions, indices[at])
          && isSound(positions, indices[at + 1])
          && isSound(positions, indices[at + 2])) {
        for (int corner = at; corner < at + 3; corner++) {
          used[indices[corner]] = true;
          indices[kept++] = indices[corner];
        }
      }
    }
    for (int vertex = 0; kept > 0 && vertex < used.length; vertex++) {
      if (!used[vertex]) {
        System.arraycopy(positions, 3 * indices[0], positions, 3 * vertex, 3);
      }
    }
    float[] uvs = mesh.uvs();
    for (int at = 0; uvs != null && at < uvs.length; at++) {
      uvs[at] = Float.isFinite(uvs[at]) ? uvs[at] : 0;
    }
    int[] sound = kept == indices.length ? indices : Arrays.copyOf(indices, kept);
    return new Mesh(positions, mesh.normals(), uvs, mesh.colours(), sound, mesh.material());
  }

  private static boolean isSound(float[] positions, int vertex) {
    return vertex >= 0
        && vertex < positions.length / 3
        && Float.isFinite(positions[3 * vertex])
        && Float.isFinite(positions[3 * vertex + 1])
        && Float.isFinite(positions[3 * vertex + 2]);
  }

  /** The position of entry {@code corner} of the mesh's indices. */
  public static Vector3d corner(Mesh mesh, int corner, Vector3d result) {
    int at = 3 * mesh.indices()[corner];
    return result.set(mesh.positions()[at], mesh.positions()[at + 1], mesh.positions()[at + 2]);
  }

  /** The rows {@code picks} of a table that is {@code width} wide. */
  static float[] gather(float[] table, int width, int[] picks) {
    float[] result = new float[width * picks.length];
    for (int i = 0; i < picks.length; i++) {
      for (int column = 0; column < width; column++) {
        result[width * i + column] = table[width * picks[i] + column];
      }
    }
    return result;
  }
}
