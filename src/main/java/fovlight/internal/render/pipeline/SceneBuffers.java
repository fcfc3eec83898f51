package fovlight.internal.render.pipeline;

import static java.util.stream.Collectors.toSet;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.device.MaterialBuffers;
import fovlight.internal.render.device.TriangleBuffers;
import fovlight.internal.render.device.TrianglePacker;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.lod.MeshSwitch;
import fovlight.internal.render.lod.SeenBox;
import fovlight.internal.render.lod.TerrainTiles;
import fovlight.internal.render.lod.Tessellator;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Terrain;
import fovlight.internal.scene.bvh.Bvh;
import fovlight.internal.scene.bvh.CoarseBranch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scene in device memory. */
public final class SceneBuffers implements AutoCloseable {
  private final Scene scene;
  private final List<Mesh> stillMeshes = new ArrayList<>();
  private final List<Integer> movingMeshIndices = new ArrayList<>();
  private final int stillTriangles;
  private final Bvh bvh;
  private final Buffer nodes;
  private final TriangleBuffers triangles;
  private final List<Buffer> all;
  private final @Nullable Tessellator tessellator;
  private final @Nullable MeshSwitch meshSwitch;
  private double posedAtS;

  public SceneBuffers(Context context, Scene scene, RenderOptions options) {
    this.scene = scene;
    Set<Integer> terrains = scene.terrains().stream().map(Terrain::mesh).collect(toSet());
    for (int i = 0; i < scene.meshes().size(); i++) {
      Mesh mesh = scene.meshes().get(i);
      if (mesh.triangleCount() > 0 && scene.motion().moves(i)) {
        movingMeshIndices.add(i);
      } else if (mesh.triangleCount() > 0 && !terrains.contains(i)) {
        stillMeshes.add(mesh);
      }
    }
    stillTriangles = stillMeshes.stream().mapToInt(Mesh::triangleCount).sum();
    long coarseRoom =
        options.meshDetail() ? (long) (CoarseBranch.MAX_KEPT_SHARE * stillTriangles) : 0;
    triangles = new TriangleBuffers(context, scene.triangleCount() + coarseRoom);
    List<Mesh> meshes = new ArrayList<>(stillMeshes);
    movingMeshIndices.forEach(i -> meshes.add(scene.meshes().get(i)));
    TerrainTiles tiles = new TerrainTiles(scene);
    // The top of the tree is built on one core, which leaves the others for the textures.
    ForkJoinTask<Bvh> tree =
        ForkJoinTask.adapt(
                () -> new Bvh(meshes, stillTriangles, tiles.boxes, Tessellator.TILE_NODES))
            .fork();
    MaterialBuffers materials = new MaterialBuffers(context, scene, options.shading());
    tessellator = terrains.isEmpty() ? null : new Tessellator(context, scene, tiles);
    bvh = tree.join();
    List<CoarseBranch> standIns =
        options.meshDetail() ? CoarseBranch.allOf(bvh, stillMeshes, this::isCutOut) : List.of();
    // Nodes and triangles alike hold the still and moving meshes, then the tiles' slots, then the
    // stand-ins.
    int firstCoarseNode = bvh.nodeCount() + Tessellator.TILE_NODES * tiles.boxes.size();
    long nodeCount = firstCoarseNode + standIns.stream().mapToLong(s -> s.tree().nodeCount()).sum();
    nodes = context.allocate("the scene's tree", nodeCount * Bvh.NODE_WORDS * 4);
    nodes.write(0, bvh.nodes());
    triangles.upload(new TrianglePacker(meshes, scene.materials()), bvh.triangleOrder(), 0, 0);
    meshSwitch =
        standIns.isEmpty()
            ? null
            : new MeshSwitch(context, nodes, standIns, uploadStandIns(standIns, firstCoarseNode));
    all =
        Stream.concat(
                Stream.of(nodes, triangles.corners, triangles.surfaces), materials.all.stream())
            .toList();
  }

  /** The kernels' SCENE_PARAMETERS. */
  public List<Buffer> arguments() {
    return all;
  }

  /** How many triangles the meshes have. They come first in the buffers. */
  public int meshTriangles() {
    return bvh.triangleOrder().length;
  }

  /** Moves what moves, and refits its part of the tree. */
  public void pose(double timeS) {
    if (movingMeshIndices.isEmpty() || timeS == posedAtS) {
      return;
    }
    List<Mesh> meshes = new ArrayList<>(stillMeshes);
    movingMeshIndices.forEach(i -> meshes.add(scene.motion().pose(i, timeS)));
    TrianglePacker packer = new TrianglePacker(meshes, scene.materials());
    triangles.upload(packer, bvh.triangleOrder(), stillTriangles, 0);
    bvh.refit((box, place) -> packer.grow(box, bvh.triangleOrder()[place]));
    int firstWord = bvh.firstMovingNode() * Bvh.NODE_WORDS;
    nodes.write(0, Arrays.copyOf(bvh.nodes(), Bvh.NODE_WORDS));
    nodes.write(firstWord, Arrays.copyOfRange(bvh.nodes(), firstWord, bvh.nodes().length));
    posedAtS = timeS;
  }

  /** Makes the next {@link #pose} do its work, whatever its time. */
  public void forgetPose() {
    posedAtS = Double.NaN;
  }

  /** Readies the geometry for a frame with this window. Every mesh has its full detail. */
  public void refine(WindowRecord window) {
    if (meshSwitch != null) {
      meshSwitch.restore();
    }
    if (tessellator != null) {
      int firstTriangle = bvh.triangleOrder().length;
      tessellator.queue(
          window,
          List.of(nodes, bvh.nodeCount(), triangles.corners, triangles.surfaces, firstTriangle));
    }
  }

  /** The depth of the farthest corner of the posed scene's bounds, in eye distances; at least 0. */
  public double greatestDepth(WindowRecord window) {
    return bvh.rootBoxes().stream()
        .mapToDouble(box -> new SeenBox(box, window).farDepth())
        .reduce(0, Math::max);
  }

  /**
   * Until the next {@link #refine}, uses coarse meshes for what lies wholly more than {@code
   * foveaPx} from the gaze or wholly outside the depths, which are in eye distances. What is under
   * the gaze stays as it is.
   */
  public void coarsenMeshes(
      WindowRecord window, double foveaPx, double nearDepth, double farDepth) {
    if (meshSwitch != null) {
      meshSwitch.coarsen(window, foveaPx, nearDepth, farDepth);
    }
  }

  private boolean isCutOut(Mesh mesh) {
    return TrianglePacker.isCutOut(scene.materials().get(mesh.material()));
  }

  /** Returns the root of each. */
  private int[] uploadStandIns(List<CoarseBranch> standIns, int firstNode) {
    int[] roots = new int[standIns.size()];
    int node = firstNode;
    int triangle = (int) scene.triangleCount();
    for (int i = 0; i < roots.length; i++) {
      CoarseBranch standIn = standIns.get(i);
      TrianglePacker packer = new TrianglePacker(standIn.meshes(), scene.materials());
      triangles.upload(packer, standIn.tree().triangleOrder(), 0, triangle);
      nodes.write((long) node * Bvh.NODE_WORDS, standIn.tree().nodesAt(node, triangle));
      roots[i] = node;
      node += standIn.tree().nodeCount();
      triangle += standIn.triangleCount();
    }
    return roots;
  }

  @Override
  public void close() {
    all.forEach(Buffer::close);
    if (tessellator != null) {
      tessellator.close();
    }
    if (meshSwitch != null) {
      meshSwitch.close();
    }
  }
}
