package fovlight.internal.render;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DeviceRecords.LightRecord;
import fovlight.internal.render.DeviceRecords.MaterialRecord;
import fovlight.internal.scene.Bvh;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A scene in device memory. */
final class SceneBuffers implements AutoCloseable {
  /** Triangles are packed this many at a time, so the host never holds a second copy of all. */
  private static final int BATCH_TRIANGLES = 1 << 14;

  private final Scene scene;
  private final List<Mesh> stillMeshes = new ArrayList<>();
  private final List<Integer> movingMeshIndices = new ArrayList<>();
  private final int stillTriangles;
  private final Bvh bvh;
  private final Buffer nodes;
  private final Buffer triangles;
  private final Buffer surfaces;
  private final List<Buffer> all;
  private double posedAtS;

  SceneBuffers(Context context, Scene scene) {
    this.scene = scene;
    for (int i = 0; i < scene.meshes().size(); i++) {
      Mesh mesh = scene.meshes().get(i);
      if (mesh.triangleCount() > 0 && scene.motion().moves(i)) {
        movingMeshIndices.add(i);
      } else if (mesh.triangleCount() > 0) {
        stillMeshes.add(mesh);
      }
    }
    stillTriangles = stillMeshes.stream().mapToInt(Mesh::triangleCount).sum();
    long count = scene.triangleCount();
    triangles = context.allocate("the triangles", count * TrianglePacker.TRIANGLE_WORDS * 4);
    surfaces = context.allocate("the triangles", count * TrianglePacker.SURFACE_WORDS * 4);
    List<Mesh> meshes = new ArrayList<>(stillMeshes);
    movingMeshIndices.forEach(i -> meshes.add(scene.meshes().get(i)));
    // The top of the tree is built on one core, which leaves the others for the textures.
    ForkJoinTask<Bvh> tree = ForkJoinTask.adapt(() -> new Bvh(meshes, stillTriangles)).fork();
    MipMaps textures = new MipMaps(context, scene.textures());
    bvh = tree.join();
    nodes = context.upload("the scene's tree", bvh.nodes());
    uploadTriangles(new TrianglePacker(meshes, scene.materials()), 0);
    List<MaterialRecord> materials = scene.materials().stream().map(this::record).toList();
    List<LightRecord> lights =
        scene.lighting().lights().stream().map(SceneBuffers::record).toList();
    all =
        List.of(
            nodes,
            triangles,
            surfaces,
            context.upload("the materials", DeviceRecords.MATERIAL.pack(materials)),
            textures.levels,
            textures.texels,
            context.upload("the lights", DeviceRecords.LIGHT.pack(lights)));
  }

  /** The kernels' SCENE_PARAMETERS. */
  List<Buffer> arguments() {
    return all;
  }

  /** Moves what moves, and refits its part of the tree. */
  void pose(double timeS) {
    if (movingMeshIndices.isEmpty() || timeS == posedAtS) {
      return;
    }
    List<Mesh> meshes = new ArrayList<>(stillMeshes);
    movingMeshIndices.forEach(i -> meshes.add(scene.motion().pose(i, timeS)));
    TrianglePacker packer = new TrianglePacker(meshes, scene.materials());
    uploadTriangles(packer, stillTriangles);
    bvh.refit((box, place) -> packer.grow(box, bvh.triangleOrder()[place]));
    int firstWord = bvh.firstMovingNode() * Bvh.NODE_WORDS;
    nodes.write(0, Arrays.copyOf(bvh.nodes(), Bvh.NODE_WORDS));
    nodes.write(firstWord, Arrays.copyOfRange(bvh.nodes(), firstWord, bvh.nodes().length));
    posedAtS = timeS;
  }

  private void uploadTriangles(TrianglePacker packer, int firstPlace) {
    int[] order = bvh.triangleOrder();
    IntStream.range(0, (order.length - firstPlace + BATCH_TRIANGLES - 1) / BATCH_TRIANGLES)
        .parallel()
        .forEach(
            batch -> {
              int first = firstPlace + batch * BATCH_TRIANGLES;
              int count = Math.min(BATCH_TRIANGLES, order.length - first);
              float[] corners = new float[count * TrianglePacker.TRIANGLE_WORDS];
              int[] shading = new int[count * TrianglePacker.SURFACE_WORDS];
              for (int slot = 0; slot < count; slot++) {
                packer.pack(order[first + slot], slot, corners, shading);
              }
              triangles.write((long) first * TrianglePacker.TRIANGLE_WORDS, corners);
              surfaces.write((long) first * TrianglePacker.SURFACE_WORDS, shading);
            });
  }

  private MaterialRecord record(Material material) {
    return new MaterialRecord(
        triple(material.diffuse()),
        material.diffuseTexture() + 1,
        triple(material.specular()),
        material.shininess(),
        triple(material.emission()),
        material.emissionTexture() + 1,
        log2Size(material.diffuseTexture()),
        log2Size(material.emissionTexture()),
        material.alphaCutoff(),
        0);
  }

  private double log2Size(int texture) {
    return texture == Material.NO_TEXTURE
        ? 0
        : Math.log(scene.textures().get(texture).image().pixels().capacity()) / Math.log(4);
  }

  private static LightRecord record(Light light) {
    if (light instanceof Light.Point point) {
      return new LightRecord(point.position(), true, triple(point.colour()));
    }
    Light.Sun sun = (Light.Sun) light;
    return new LightRecord(sun.toward().normalize(new Vector3d()), false, triple(sun.colour()));
  }

  static Vector3dc triple(Rgb colour) {
    return new Vector3d(colour.red(), colour.green(), colour.blue());
  }

  @Override
  public void close() {
    all.forEach(Buffer::close);
  }
}
