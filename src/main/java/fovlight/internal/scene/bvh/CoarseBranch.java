package fovlight.internal.scene.bvh;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.IntList;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.mesh.Simplifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A stand-in with fewer triangles for one branch of a scene's tree. It has the same border and fits
 * the same box, so any choice of branches may be swapped without cracks or a refit.
 *
 * @param tree over {@code meshes}, numbered from 0
 */
public record CoarseBranch(BvhBranch full, List<Mesh> meshes, Bvh tree) {
  /** A stand-in that keeps more than this share of the triangles is not worth having. */
  public static final double MAX_KEPT_SHARE = 0.5;

  /** Larger branches lose less to their locked borders; smaller ones fit the fovea more closely. */
  private static final int MAX_TRIANGLES = 4096;

  /** Fewer of one mesh's triangles than this are left as they are. */
  private static final int MIN_TRIANGLES = 32;

  /**
   * For the tree's still triangles, which are those of {@code meshes} in turn. Those of {@code
   * spared} meshes are all kept.
   */
  public static List<CoarseBranch> allOf(Bvh bvh, List<Mesh> meshes, Predicate<Mesh> spared) {
    int[] ends = meshes.stream().mapToInt(Mesh::triangleCount).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    return BvhBranch.cut(bvh, MAX_TRIANGLES).parallelStream()
        .flatMap(branch -> of(branch, pieces(bvh, branch, meshes, ends), spared).stream())
        .toList();
  }

  public int triangleCount() {
    return tree.triangleOrder().length;
  }

  private static Optional<CoarseBranch> of(
      BvhBranch branch, List<Mesh> pieces, Predicate<Mesh> spared) {
    List<Mesh> coarse = new ArrayList<>();
    for (Mesh piece : pieces) {
      boolean asItIs = piece.triangleCount() < MIN_TRIANGLES || spared.test(piece);
      Mesh simpler = asItIs ? piece : Simplifier.simplified(piece);
      coarse.add(simpler.triangleCount() > 0 ? simpler : piece);
    }
    int kept = coarse.stream().mapToInt(Mesh::triangleCount).sum();
    return kept > MAX_KEPT_SHARE * (branch.end() - branch.begin())
        ? Optional.empty()
        : Optional.of(new CoarseBranch(branch, coarse, Bvh.toReplace(branch, coarse)));
  }

  /** What the branch holds of each mesh. {@code ends} are the meshes' running triangle counts. */
  private static List<Mesh> pieces(Bvh bvh, BvhBranch branch, List<Mesh> meshes, int[] ends) {
    int[] triangles = Arrays.copyOfRange(bvh.triangleOrder(), branch.begin(), branch.end());
    Arrays.sort(triangles);
    List<Mesh> pieces = new ArrayList<>();
    for (int at = 0; at < triangles.length; ) {
      int index = Math.abs(Arrays.binarySearch(ends, triangles[at]) + 1);
      Mesh mesh = meshes.get(index);
      int[] all = mesh.indices();
      IntList indices = new IntList();
      for (; at < triangles.length && triangles[at] < ends[index]; at++) {
        int first = 3 * (triangles[at] - ends[index] + mesh.triangleCount());
        indices.add(all[first], all[first + 1], all[first + 2]);
      }
      pieces.add(Meshes.withIndices(mesh, indices.toArray()));
    }
    return pieces;
  }
}
