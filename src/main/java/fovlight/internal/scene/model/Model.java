package fovlight.internal.scene.model;

import fovlight.internal.scene.Keyframes;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Rgb;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/**
 * A model file as plain data, before any picture is decoded.
 *
 * @param meshes in their nodes' coordinates; a mesh's material is an index into {@code materials}
 * @param skins by mesh index
 * @param nodes parents before children
 * @param embedded image files held inside the model, by the name that materials use
 */
public record Model(
    List<Mesh> meshes,
    Map<Integer, Skin> skins,
    List<ImportedMaterial> materials,
    List<Node> nodes,
    List<Lamp> lamps,
    Map<String, byte[]> embedded)
    implements Serializable {

  /**
   * A place in the hierarchy.
   *
   * @param parent -1 for the root
   * @param matrix to the parent's coordinates, by columns
   */
  public record Node(int parent, double[] matrix, int[] meshes, @Nullable Channel channel)
      implements Serializable {}

  /** A node's animation, which replaces its matrix. */
  public record Channel(Keyframes position, Keyframes rotation, Keyframes scale, double durationS)
      implements Serializable {}

  /** A sun that lies toward {@code vector}, or a point light at it, in a node's coordinates. */
  public record Lamp(int node, boolean sun, Vector3d vector, Rgb colour) implements Serializable {}

  /**
   * The bones that carry a mesh.
   *
   * @param nodes each bone's node
   * @param offsets each bone's matrix from the mesh to the bone, by columns
   * @param bones {@link #SLOTS} bone numbers for each vertex
   * @param weights as many weights, which add up to one
   */
  public record Skin(int[] nodes, double[][] offsets, int[] bones, float[] weights)
      implements Serializable {
    public static final int SLOTS = 4;
  }
}
