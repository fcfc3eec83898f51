package fovlight.internal.scene.mesh;

import static org.lwjgl.util.meshoptimizer.MeshOptimizer.*;

import fovlight.internal.image.Raster;
import fovlight.internal.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.lwjgl.system.MemoryUtil;

/**
 * Takes triangles out of a mesh by meshoptimizer's edge collapses. No vertex moves, every edge of
 * the mesh's border stays, and seams of its uvs or colours stay closed.
 */
public final class Simplifier implements AutoCloseable {
  private static final double KEPT_SHARE = 0.2;

  /** How far the surface may stray, as a share of the mesh's width. */
  private static final float MAX_ERROR = 0.02f;

  private static final float NORMAL_WEIGHT = 0.25f;
  private static final float COLOUR_WEIGHT = 0.5f;

  // A corner's floats: its position, normal, uv and colour.
  private static final int NORMAL = 3;
  private static final int UV = 6;
  private static final int FLOATS = 11;
  private static final int BYTES = FLOATS * Float.BYTES;

  private final Mesh mesh;
  private final int count;
  private final List<ByteBuffer> memory = new ArrayList<>();

  private Simplifier(Mesh mesh) {
    this.mesh = mesh;
    count = mesh.indices().length;
  }

  /** The same vertices under fewer triangles: a fifth of them, if the shape allows. */
  public static Mesh simplified(Mesh mesh) {
    try (Simplifier simplifier = new Simplifier(mesh)) {
      return Meshes.withIndices(mesh, simplifier.indices());
    }
  }

  private int[] indices() {
    ByteBuffer bytes = allocate(count * BYTES);
    FloatBuffer corners = bytes.asFloatBuffer();
    for (int vertex : mesh.indices()) {
      putCorner(corners, vertex);
    }
    corners.rewind();
    // Files often repeat a vertex for each face, which would make every edge a border.
    IntBuffer welded = ints().put(IntStream.range(0, count).toArray()).rewind();
    meshopt_generateShadowIndexBuffer(welded, welded, bytes, count, BYTES, BYTES);
    IntBuffer kept = ints();
    long keptCount =
        nmeshopt_simplifyWithAttributes(
            MemoryUtil.memAddress(kept),
            MemoryUtil.memAddress(welded),
            count,
            MemoryUtil.memAddress(corners),
            count,
            BYTES,
            MemoryUtil.memAddress(corners, NORMAL),
            BYTES,
            MemoryUtil.memAddress(weights(corners)),
            FLOATS - NORMAL,
            MemoryUtil.memAddress(seams(corners)),
            3 * (long) Math.ceil(KEPT_SHARE * mesh.triangleCount()),
            MAX_ERROR,
            meshopt_SimplifyLockBorder | meshopt_SimplifySparse | meshopt_SimplifyPermissive,
            MemoryUtil.NULL);
    return IntStream.range(0, (int) keptCount).map(at -> mesh.indices()[kept.get(at)]).toArray();
  }

  private void putCorner(FloatBuffer corners, int vertex) {
    float[] normals = mesh.normals();
    float[] uvs = mesh.uvs();
    int[] colours = mesh.colours();
    corners.put(mesh.positions(), 3 * vertex, 3);
    for (int axis = 0; axis < 3; axis++) {
      corners.put(normals == null ? 0 : normals[3 * vertex + axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
      corners.put(uvs == null ? 0 : uvs[2 * vertex + axis]);
    }
    for (int channel = 0; channel < 3; channel++) {
      corners.put(colours == null ? 0 : Raster.channel(colours[vertex], channel) / 255f);
    }
  }

  /** Marks each corner whose uv or colour is not that of the first corner at the same place. */
  private ByteBuffer seams(FloatBuffer corners) {
    IntBuffer firsts = ints();
    meshopt_generatePositionRemap(firsts, corners, count, BYTES);
    ByteBuffer marks = allocate(count);
    for (int corner = 0; corner < count; corner++) {
      for (int at = UV; at < FLOATS; at++) {
        if (corners.get(FLOATS * corner + at) != corners.get(FLOATS * firsts.get(corner) + at)) {
          marks.put(corner, (byte) meshopt_SimplifyVertex_Protect);
        }
      }
    }
    return marks;
  }

  /**
   * Attribute weights, scaled so that a shift of the texture costs as much as an equal error of
   * position.
   */
  private FloatBuffer weights(FloatBuffer corners) {
    double area = 0;
    double uvArea = 0;
    for (int first = 0; first < count * FLOATS; first += 3 * FLOATS) {
      area += side(corners, first, 1).cross(side(corners, first, 2)).length();
      uvArea += Math.abs(side(corners, first + UV, 1).cross(side(corners, first + UV, 2)).z);
    }
    double uvWeight = Math.sqrt(area / uvArea) / meshopt_simplifyScale(corners, count, BYTES);
    FloatBuffer weights = allocate(BYTES).asFloatBuffer();
    for (int at = NORMAL; at < FLOATS; at++) {
      float weight = at < UV ? NORMAL_WEIGHT : at < UV + 2 ? (float) uvWeight : COLOUR_WEIGHT;
      weights.put(Float.isFinite(weight) ? weight : 0);
    }
    return weights.rewind();
  }

  /** Three floats of a triangle's second or third corner, less those of its first. */
  private static Vector3d side(FloatBuffer corners, int first, int corner) {
    int other = first + corner * FLOATS;
    return new Vector3d(corners.get(other), corners.get(other + 1), corners.get(other + 2))
        .sub(corners.get(first), corners.get(first + 1), corners.get(first + 2));
  }

  private IntBuffer ints() {
    return allocate(count * Integer.BYTES).asIntBuffer();
  }

  private ByteBuffer allocate(int bytes) {
    ByteBuffer block = MemoryUtil.memCalloc(bytes);
    memory.add(block);
    return block;
  }

  @Override
  public void close() {
    memory.forEach(MemoryUtil::memFree);
  }
}
