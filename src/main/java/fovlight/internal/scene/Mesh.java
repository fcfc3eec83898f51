package fovlight.internal.scene;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Indexed triangles of one material, in scene space. Every number is finite.
 *
 * @param positions x, y, z for each vertex
 * @param normals x, y, z for each vertex; null, or a zero vector, means the triangle's own normal
 * @param uvs u, v for each vertex, with v = 0 at a texture's top row
 * @param colours one sRGB-coded {@code 0xAABBGGRR} for each vertex, which tints the diffuse colour
 * @param indices three vertices for each triangle
 * @param material an index into the scene's materials
 */
public record Mesh(
    float[] positions,
    float @Nullable [] normals,
    float @Nullable [] uvs,
    int @Nullable [] colours,
    int[] indices,
    int material)
    implements Serializable {

  public int triangleCount() {
    return indices.length / 3;
  }
}
