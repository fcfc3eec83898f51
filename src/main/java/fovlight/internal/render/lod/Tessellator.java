package fovlight.internal.render.lod;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.device.KernelMacros;
import fovlight.internal.render.device.TrianglePacker;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Terrain;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Tessellates terrain on the device, into the BVH nodes and triangles reserved for each tile. See
 * docs/flat-methods.md.
 */
public final class Tessellator implements AutoCloseable {
  static final String STAGE = "tessellate";

  /** The nodes of a full eight-wide BVH with one cell in each leaf. */
  public static final int TILE_NODES = (Terrain.TILE_CELLS * Terrain.TILE_CELLS - 1) / 7;

  private static final int TILE_PATCHES = Terrain.TILE_CELLS * Terrain.TILE_CELLS / 64;
  private static final int VERTEX_WORDS = 7;
  private static final int BATCH_VERTICES = 1 << 15;
  private static final Struct<TerrainTiles.TileRecord> TILE =
      new Struct<>(TerrainTiles.TileRecord.class);

  private final TerrainTiles tiles;
  private final Program program;
  private final Buffer records;
  private final Buffer levels;
  private final Buffer vertices;

  public Tessellator(Context context, Scene scene, TerrainTiles tiles) {
    this.tiles = tiles;
    Map<String, Object> macros = KernelMacros.macros(1, RenderOptions.PLAIN);
    macros.put("TILE_CELLS", Terrain.TILE_CELLS);
    macros.put("TILE_NODES", TILE_NODES);
    macros.put("TILE_PATCHES", TILE_PATCHES);
    macros.put("DECLARE_TILE_RECORD", TILE.declaration());
    program = context.build("geometry/terrain.cl", macros);
    records = context.upload("the terrain", TILE.pack(tiles.records));
    levels = context.allocate("the terrain", 4L * tiles.records.size());
    List<Mesh> meshes = scene.terrains().stream().map(t -> scene.meshes().get(t.mesh())).toList();
    long vertexCount = meshes.stream().mapToLong(mesh -> mesh.positions().length / 3).sum();
    vertices = context.allocate("the terrain", 4 * VERTEX_WORDS * vertexCount);
    long word = 0;
    for (Mesh mesh : meshes) {
      int count = mesh.positions().length / 3;
      for (int first = 0; first < count; first += BATCH_VERTICES) {
        int[] words = packVertices(mesh, first, Math.min(count, first + BATCH_VERTICES));
        vertices.write(word, words);
        word += words.length;
      }
    }
  }

  /** {@code slots} are the kernels' nodes, first node, triangles, surfaces and first triangle. */
  public void queue(WindowRecord window, List<Object> slots) {
    int count = tiles.records.size();
    levels.write(0, tiles.levels(window));
    program
        .kernel("tessellate")
        .launch(STAGE, (long) count * TILE_PATCHES, records, levels, count, slots, vertices);
    program.kernel("join_patches").launch(STAGE, count, records, levels, count, slots);
  }

  private static int[] packVertices(Mesh mesh, int begin, int end) {
    float[] normals = Objects.requireNonNull(mesh.normals());
    float[] uvs = Objects.requireNonNull(mesh.uvs());
    int[] colours = mesh.colours();
    int[] words = new int[VERTEX_WORDS * (end - begin)];
    for (int v = begin, at = 0; v < end; v++) {
      for (int axis = 0; axis < 3; axis++) {
        words[at++] = Float.floatToRawIntBits(mesh.positions()[3 * v + axis]);
      }
      words[at++] =
          TrianglePacker.direction(normals[3 * v], normals[3 * v + 1], normals[3 * v + 2]);
      words[at++] = Float.floatToRawIntBits(uvs[2 * v]);
      words[at++] = Float.floatToRawIntBits(uvs[2 * v + 1]);
      words[at++] = colours == null ? -1 : colours[v];
    }
    return words;
  }

  @Override
  public void close() {
    List.of(records, levels, vertices).forEach(Buffer::close);
    program.close();
  }
}
