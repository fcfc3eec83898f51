package fovlight.internal.scene.bvh;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.mesh.Meshes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class CoarseBranchTest {
  private static final int SEAM_COLUMN = 50;

  /** A wavy sheet whose faces share no vertices, with a jump of 10 in u along one column. */
  private static Mesh sheet() {
    Terrain.Tiles tiles = new Terrain.Tiles(2, 2);
    int[] grid = tiles.indices();
    float[] positions = new float[3 * grid.length];
    float[] uvs = new float[2 * grid.length];
    for (int corner = 0; corner < grid.length; corner++) {
      int x = grid[corner] % tiles.vertexColumns();
      int z = grid[corner] / tiles.vertexColumns();
      MeshInstance.store(positions, corner, x, 2 * Math.sin(x / 9.0) * Math.cos(z / 11.0), z);
      boolean pastSeam = grid[corner - corner % 3] % tiles.vertexColumns() >= SEAM_COLUMN;
      uvs[2 * corner] = x / 128f + (pastSeam ? 10 : 0);
      uvs[2 * corner + 1] = z / 128f;
    }
    return new Mesh(positions, null, uvs, null, IntStream.range(0, grid.length).toArray(), 0);
  }

  private final Mesh sheet = sheet();
  private final Bvh bvh = new Bvh(List.of(sheet), sheet.triangleCount(), List.of(), 0);

  private List<CoarseBranch> standIns(Predicate<Mesh> spared) {
    return CoarseBranch.allOf(bvh, List.of(sheet), spared);
  }

  /** The edges that no other triangle runs back along. */
  private static Set<List<Vector3d>> border(Mesh mesh) {
    Set<List<Vector3d>> open = new HashSet<>();
    for (int corner = 0; corner < mesh.indices().length; corner++) {
      Vector3d from = Meshes.corner(mesh, corner, new Vector3d());
      Vector3d to = Meshes.corner(mesh, corner - corner % 3 + (corner + 1) % 3, new Vector3d());
      if (!open.remove(List.of(to, from))) {
        open.add(List.of(from, to));
      }
    }
    return open;
  }

  @Test
  void everyBranchLosesHalfToFourFifthsAndKeepsItsBorderAndSeam() {
    int covered = 0;
    for (CoarseBranch standIn : standIns(mesh -> false)) {
      BvhBranch branch = standIn.full();
      int[] indices =
          IntStream.range(3 * branch.begin(), 3 * branch.end())
              .map(at -> 3 * bvh.triangleOrder()[at / 3] + at % 3)
              .toArray();
      covered += indices.length / 3;
      Mesh coarse = standIn.meshes().get(0);
      assertThat(coarse.indices().length / (double) indices.length).isBetween(0.19, 0.5);
      assertThat(border(coarse)).isEqualTo(border(Meshes.withIndices(sheet, indices)));
      for (int corner = 0; corner < coarse.indices().length; corner++) {
        float u = coarse.uvs()[2 * coarse.indices()[corner]];
        float firstU = coarse.uvs()[2 * coarse.indices()[corner - corner % 3]];
        assertThat(Math.abs(u - firstU)).isLessThan(1);
      }
    }
    assertThat(covered).isEqualTo(sheet.triangleCount());
  }

  @Test
  void sparedMeshesGetNoStandIn() {
    assertThat(standIns(mesh -> true)).isEmpty();
  }
}
