package fovlight.internal.scene.model.assimp;

import fovlight.internal.image.Srgb;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.mesh.Meshes;
import java.util.Set;
import java.util.stream.LongStream;
import org.joml.Matrix3x2d;
import org.joml.Vector2d;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;

/** Copies a mesh's arrays out of Assimp's memory, with no object for a vertex or a face. */
final class AssimpMesh {
  /** Formats with linear vertex colours. The others hold sRGB. */
  private static final Set<String> LINEAR_COLOURS = Set.of("gltf", "glb", "vrm");

  private AssimpMesh() {}

  static Mesh copy(AIMesh mesh, AssimpMaterial material, String format) {
    int count = mesh.mNumVertices();
    long normals = pointer(mesh, AIMesh.MNORMALS, 0);
    long uvs = pointer(mesh, AIMesh.MTEXTURECOORDS, material.uvSet());
    uvs = uvs == 0 ? pointer(mesh, AIMesh.MTEXTURECOORDS, 0) : uvs;
    long colours = pointer(mesh, AIMesh.MCOLORS, 0);
    colours = colours != 0 && isBlank(colours, count) ? 0 : colours;
    // An STL file's normals only repeat its triangles' own.
    boolean hasNormals = normals != 0 && !format.equals("stl");
    return Meshes.cleaned(
        new Mesh(
            vectors(pointer(mesh, AIMesh.MVERTICES, 0), count),
            hasNormals ? vectors(normals, count) : null,
            uvs == 0 ? null : uvs(uvs, count, material.uvTransform()),
            colours == 0 ? null : colours(colours, count, LINEAR_COLOURS.contains(format)),
            triangles(pointer(mesh, AIMesh.MFACES, 0), mesh.mNumFaces()),
            mesh.mMaterialIndex()));
  }

  private static long pointer(AIMesh mesh, int field, int index) {
    return MemoryUtil.memGetAddress(mesh.address() + field + (long) index * Long.BYTES);
  }

  private static float[] vectors(long address, int count) {
    float[] vectors = new float[3 * count];
    if (count > 0) {
      MemoryUtil.memFloatBuffer(address, vectors.length).get(vectors);
    }
    return vectors;
  }

  private static float[] uvs(long address, int count, Matrix3x2d transform) {
    float[] uvs = new float[2 * count];
    Vector2d uv = new Vector2d();
    for (int vertex = 0; vertex < count; vertex++) {
      long at = address + (long) AIVector3D.SIZEOF * vertex;
      transform.transformPosition(MemoryUtil.memGetFloat(at), MemoryUtil.memGetFloat(at + 4), uv);
      uvs[2 * vertex] = (float) uv.x;
      uvs[2 * vertex + 1] = (float) uv.y;
    }
    return uvs;
  }

  /** Assimp gives transparent black to the vertices of an AMF file that has no colours. */
  private static boolean isBlank(long colours, int count) {
    return LongStream.range(0, 4L * count)
        .allMatch(at -> MemoryUtil.memGetFloat(colours + 4 * at) == 0);
  }

  private static int[] colours(long address, int count, boolean linear) {
    int[] colours = new int[count];
    for (int vertex = 0; vertex < count; vertex++) {
      colours[vertex] = 0xFF000000;
      for (int channel = 0; channel < 3; channel++) {
        double value = MemoryUtil.memGetFloat(address + 16L * vertex + 4L * channel);
        value = Math.max(0, Math.min(1, value));
        colours[vertex] |=
            (int) Math.round(255 * (linear ? Srgb.fromLinear(value) : value)) << (8 * channel);
      }
    }
    return colours;
  }

  /** Points and lines become triangles without corners, which cleaning drops. */
  private static int[] triangles(long faces, int count) {
    int[] indices = new int[3 * count];
    for (int face = 0; face < count; face++) {
      long at = faces + (long) AIFace.SIZEOF * face;
      boolean triangle = MemoryUtil.memGetInt(at + AIFace.MNUMINDICES) == 3;
      long corners = MemoryUtil.memGetAddress(at + AIFace.MINDICES);
      for (int corner = 0; corner < 3; corner++) {
        indices[3 * face + corner] = triangle ? MemoryUtil.memGetInt(corners + 4L * corner) : -1;
      }
    }
    return indices;
  }
}
