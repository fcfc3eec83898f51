package fovlight.internal.scene.mesh;

import fovlight.internal.scene.Mesh;
import java.util.Arrays;
import org.joml.Vector3d;

/** Gives a mesh normals that are smooth except across creases, in linear time. */
public final class SmoothNormals {
  private static final double CREASE_COSINE = Math.cos(Math.toRadians(40));

  /** Corners past this many creases at one point keep their triangle's own normal. */
  private static final int MAX_GROUPS = 16;

  private final Mesh mesh;
  private final int[] indices;
  private final FloatList normals = new FloatList();
  private final IntList sources = new IntList();

  /** For each smooth group of corners at the current point, the sum of its weighted normals. */
  private final Vector3d[] sums = new Vector3d[MAX_GROUPS + 1];

  private final Vector3d origin = new Vector3d();
  private final Vector3d edge = new Vector3d();
  private final Vector3d normal = new Vector3d();

  private SmoothNormals(Mesh mesh) {
    this.mesh = mesh;
    indices = new int[mesh.indices().length];
    Arrays.setAll(sums, group -> new Vector3d());
  }

  public static Mesh add(Mesh mesh) {
    return new SmoothNormals(mesh).build();
  }

  private Mesh build() {
    int[] points = weld(mesh.positions());
    int[] firstCorner = new int[points.length];
    Arrays.fill(firstCorner, -1);
    int[] nextCorner = new int[indices.length];
    for (int corner = indices.length - 1; corner >= 0; corner--) {
      int point = points[mesh.indices()[corner]];
      nextCorner[corner] = firstCorner[point];
      firstCorner[point] = corner;
    }
    for (int first : firstCorner) {
      smoothPoint(first, nextCorner);
    }
    int[] picks = sources.toArray();
    float[] uvs = mesh.uvs();
    int[] colours = mesh.colours();
    return new Mesh(
        Meshes.gather(mesh.positions(), 3, picks),
        normals.toArray(),
        uvs == null ? null : Meshes.gather(uvs, 2, picks),
        colours == null ? null : Arrays.stream(picks).map(pick -> colours[pick]).toArray(),
        indices,
        mesh.material());
  }

  private void smoothPoint(int first, int[] nextCorner) {
    int groups = 0;
    for (int corner = first; corner >= 0; corner = nextCorner[corner]) {
      weighNormal(corner);
      int group = normal.lengthSquared() > 0 ? 0 : MAX_GROUPS;
      while (group < groups && !(sums[group].angleCos(normal) > CREASE_COSINE)) {
        group++;
      }
      if (group < groups) {
        sums[group].add(normal);
      } else if (group < MAX_GROUPS) {
        sums[groups++].set(normal);
      }
      indices[corner] = group;
    }
    for (int group = 0; group < groups; group++) {
      sums[group].normalize();
    }
    int start = sources.size();
    for (int corner = first; corner >= 0; corner = nextCorner[corner]) {
      indices[corner] = vertexFor(mesh.indices()[corner], sums[indices[corner]], start);
    }
  }

  /** Reuses one of the latest vertices of the current point where it can. */
  private int vertexFor(int source, Vector3d unit, int start) {
    for (int v = Math.max(start, sources.size() - MAX_GROUPS); v < sources.size(); v++) {
      if (sameAttributes(sources.get(v), source)
          && normals.get(3 * v) == (float) unit.x
          && normals.get(3 * v + 1) == (float) unit.y
          && normals.get(3 * v + 2) == (float) unit.z) {
        return v;
      }
    }
    sources.add(source);
    normals.add(unit.x, unit.y, unit.z);
    return sources.size() - 1;
  }

  private boolean sameAttributes(int a, int b) {
    return a == b || (mesh.uvs() == null && mesh.colours() == null);
  }

  /**
   * The triangle's normal weighted by the corner's angle, so that the sum does not depend on how
   * quads were split.
   */
  private void weighNormal(int corner) {
    int triangle = corner - corner % 3;
    Meshes.corner(mesh, corner, origin);
    Meshes.corner(mesh, triangle + (corner + 1) % 3, normal).sub(origin).normalize();
    Meshes.corner(mesh, triangle + (corner + 2) % 3, edge).sub(origin).normalize();
    double cosine = normal.dot(edge);
    // Within 3% of the angle, at a fraction of an arc cosine's cost.
    double angle = Math.sqrt(1 - Math.abs(cosine)) * (Math.PI / 2 - 0.17 * Math.abs(cosine));
    normal.cross(edge).normalize(cosine < 0 ? Math.PI - angle : angle);
    if (!normal.isFinite()) {
      normal.zero();
    }
  }

  /** For each vertex, the first one at the same position. */
  static int[] weld(float[] positions) {
    int[] points = new int[positions.length / 3];
    int[] table = new int[Integer.highestOneBit(points.length + 1) * 4];
    for (int vertex = 0; vertex < points.length; vertex++) {
      long hash = 0;
      for (int at = 3 * vertex; at < 3 * vertex + 3; at++) {
        hash = (hash + Float.floatToRawIntBits(positions[at] + 0f)) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 32;
      }
      int slot = (int) hash & (table.length - 1);
      while (table[slot] != 0 && !samePosition(positions, 3 * (table[slot] - 1), 3 * vertex)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = vertex + 1;
      }
      points[vertex] = table[slot] - 1;
    }
    return points;
  }

  private static boolean samePosition(float[] p, int a, int b) {
    return p[a] == p[b] && p[a + 1] == p[b + 1] && p[a + 2] == p[b + 2];
  }
}
