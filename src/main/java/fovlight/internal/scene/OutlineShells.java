package fovlight.internal.scene;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Finds cartoon outlines: dark, one-sided, inside-out shells around a model, of which a rasteriser
 * shows only the rim. Our surfaces have two sides, so such a shell would hide the whole model.
 */
final class OutlineShells {
  private static final double DARK = 0.1;

  /** The share of a shell's triangles that lie in inside-out pieces. */
  private static final double INSIDE_OUT = 0.75;

  /** A piece whose signed volume is less than this share of its unsigned one is a sheet. */
  private static final double FLAT = 1e-3;

  private OutlineShells() {}

  /** Indices into the model's surfaces. */
  static Set<Integer> find(Model model) {
    Map<Integer, Double> votes = new HashMap<>();
    for (Mesh mesh : model.meshes()) {
      Surface surface = model.surfaces().get(mesh.material());
      if (surface.oneSided
          && surface.colour.brightest() < DARK
          && surface.emission.brightest() == 0) {
        double vote = insideOutTriangles(mesh) - INSIDE_OUT * mesh.triangleCount();
        votes.merge(mesh.material(), vote, Double::sum);
      }
    }
    votes.values().removeIf(vote -> vote <= 0);
    return votes.keySet();
  }

  /** Counts the triangles of the connected pieces whose volume is negative. */
  private static int insideOutTriangles(Mesh mesh) {
    int[] indices = mesh.indices();
    int[] parents = SmoothNormals.weld(mesh.positions());
    for (int corner = 0; corner < indices.length; corner++) {
      int piece = root(parents, indices[corner - corner % 3]);
      parents[root(parents, indices[corner])] = piece;
    }
    double[] volumes = new double[parents.length];
    int[] triangles = new int[parents.length];
    Vector3d a = new Vector3d();
    Vector3d b = new Vector3d();
    Vector3d c = new Vector3d();
    for (int first = 0; first < indices.length; first += 3) {
      int piece = root(parents, indices[first]);
      Meshes.corner(mesh, first, a);
      Meshes.corner(mesh, first + 1, b).sub(a).cross(Meshes.corner(mesh, first + 2, c).sub(a));
      float[] p = mesh.positions();
      a.sub(p[3 * piece], p[3 * piece + 1], p[3 * piece + 2]);
      volumes[piece] += a.dot(b) + FLAT * a.length() * b.length();
      triangles[piece]++;
    }
    return IntStream.range(0, volumes.length)
        .filter(i -> volumes[i] < 0)
        .map(i -> triangles[i])
        .sum();
  }

  private static int root(int[] parents, int vertex) {
    int at = vertex;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
