package fovlight.internal.scene.model.assimp;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Limits;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.Model;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIColor3D;
import org.lwjgl.assimp.AILight;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Copies a model out of Assimp. */
final class AssimpImport {
  private static final int STEPS =
      Assimp.aiProcess_Triangulate
          | Assimp.aiProcess_GenUVCoords
          | Assimp.aiProcess_ValidateDataStructure;

  /** Formats that are already indexed, or whose vertices we weld faster than Assimp does. */
  private static final Set<String> UNJOINED = Set.of("gltf", "glb", "vrm", "ply", "stl");

  /** The errors that Assimp's validation gives for files that merely have empty parts. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "^Validation failed.*(contains no (vertices|faces)|mNumMeshes is 0|node .* is nullptr)");

  private final Path file;
  private final AIScene scene;
  private final List<Model.Node> nodes = new ArrayList<>();
  private final Map<String, Integer> nodesByName = new HashMap<>();

  private AssimpImport(Path file, AIScene scene) {
    this.file = file;
    this.scene = scene;
  }

  /**
   * Assimp opens {@code name}. With {@code keepAxes}, a Collada or FBX file's up axis is ignored.
   */
  static Model read(Path file, String name, boolean keepAxes, AssimpFiles files) {
    AIPropertyStore settings = Objects.requireNonNull(Assimp.aiCreatePropertyStore());
    Assimp.aiSetImportPropertyInteger(settings, "IMPORT_NO_SKELETON_MESHES", 1);
    Assimp.aiSetImportPropertyInteger(settings, "IMPORT_COLLADA_IGNORE_UNIT_SIZE", 1);
    if (keepAxes) {
      Assimp.aiSetImportPropertyInteger(settings, "IMPORT_COLLADA_IGNORE_UP_DIRECTION", 1);
      Assimp.aiSetImportPropertyInteger(settings, "AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION", 1);
    }
    boolean join = !UNJOINED.contains(NearbyFiles.extension(file));
    int steps = STEPS | (join ? Assimp.aiProcess_JoinIdenticalVertices : 0);
    AIScene scene = Assimp.aiImportFileExWithProperties(name, steps, files.callbacks, settings);
    String cause =
        String.valueOf(Assimp.aiGetErrorString()).replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    if (scene == null && HARMLESS.matcher(cause).find()) {
      steps = Assimp.aiProcess_Triangulate;
      scene = Assimp.aiImportFileExWithProperties(name, steps, files.callbacks, settings);
    }
    Assimp.aiReleasePropertyStore(settings);
    if (scene == null) {
      throw new BadInputException(file + ": not a model that can be read: " + cause);
    }
    try {
      return new AssimpImport(file, scene).copy();
    } finally {
      Assimp.aiReleaseImport(scene);
    }
  }

  /** The structs behind an array of pointers, which Assimp leaves null when it is empty. */
  static <T> List<T> each(@Nullable PointerBuffer pointers, LongFunction<T> at) {
    List<T> structs = new ArrayList<>();
    for (int i = 0; pointers != null && i < pointers.remaining(); i++) {
      if (pointers.get(i) != MemoryUtil.NULL) {
        structs.add(at.apply(pointers.get(i)));
      }
    }
    return structs;
  }

  static String text(AIString string) {
    return AssimpFiles.text(string.data());
  }

  static double[] columns(AIMatrix4x4 matrix) {
    double[] columns = new double[16];
    // Assimp's last row is not always set, and is (0, 0, 0, 1) for any transform of a model.
    for (int at = 0; at < 12; at++) {
      columns[at % 4 * 4 + at / 4] = MemoryUtil.memGetFloat(matrix.address() + 4L * at);
    }
    columns[15] = 1;
    return columns;
  }

  private Model copy() {
    AINode root = scene.mRootNode();
    if (root != null) {
      addNode(root, -1, 0, AssimpAnimation.channels(scene));
    }
    String format = NearbyFiles.extension(file);
    List<AssimpMaterial> materials =
        each(scene.mMaterials(), at -> new AssimpMaterial(AIMaterial.create(at)));
    List<AIMesh> sources = each(scene.mMeshes(), AIMesh::create);
    Limits.requireTriangles(file, sources.stream().mapToLong(AIMesh::mNumFaces).sum());
    List<Mesh> meshes = new ArrayList<>();
    Map<Integer, Model.Skin> skins = new HashMap<>();
    for (AIMesh source : sources) {
      AssimpAnimation.skin(source, nodesByName).ifPresent(skin -> skins.put(meshes.size(), skin));
      meshes.add(AssimpMesh.copy(source, materials.get(source.mMaterialIndex()), format));
    }
    if (nodes.stream().allMatch(node -> node.meshes().length == 0)) {
      // Some readers leave their meshes out of the hierarchy.
      int[] all = IntStream.range(0, meshes.size()).toArray();
      nodes.add(new Model.Node(-1, new Matrix4d().get(new double[16]), all, null));
    }
    List<ImportedMaterial> surfaces = materials.stream().map(AssimpMaterial::surface).toList();
    return new Model(meshes, skins, surfaces, nodes, lamps(), embedded());
  }

  private void addNode(AINode node, int parent, int depth, Map<String, Model.Channel> channels) {
    Limits.requireNodeDepth(file, depth);
    int index = nodes.size();
    String name = text(node.mName());
    boolean firstOfName = nodesByName.putIfAbsent(name, index) == null;
    int[] meshes = new int[node.mNumMeshes()];
    IntBuffer source = node.mMeshes();
    if (source != null) {
      source.get(meshes);
    }
    Model.Channel channel = firstOfName ? channels.get(name) : null;
    nodes.add(new Model.Node(parent, columns(node.mTransformation()), meshes, channel));
    for (AINode child : each(node.mChildren(), AINode::create)) {
      addNode(child, index, depth + 1, channels);
    }
  }

  private List<Model.Lamp> lamps() {
    List<Model.Lamp> lamps = new ArrayList<>();
    for (AILight light : each(scene.mLights(), AILight::create)) {
      boolean sun = light.mType() == Assimp.aiLightSource_DIRECTIONAL;
      AIVector3D v = sun ? light.mDirection() : light.mPosition();
      AIColor3D c = light.mColorDiffuse();
      if (light.mType() != Assimp.aiLightSource_AMBIENT) {
        lamps.add(
            new Model.Lamp(
                nodesByName.getOrDefault(text(light.mName()), 0),
                sun,
                new Vector3d(v.x(), v.y(), v.z()).mul(sun ? -1 : 1),
                ImportedMaterial.sane(c.r(), c.g(), c.b())));
      }
    }
    return lamps;
  }

  private Map<String, byte[]> embedded() {
    Map<String, byte[]> files = new HashMap<>();
    List<AITexture> textures = each(scene.mTextures(), AITexture::create);
    for (int i = 0; i < textures.size(); i++) {
      byte[] bytes = imageFile(textures.get(i));
      files.put("*" + i, bytes);
      files.put(NearbyFiles.lastName(text(textures.get(i).mFilename())), bytes);
    }
    return files;
  }

  /** Assimp holds either an image file or bare B, G, R, A texels, which a TGA header makes one. */
  private static byte[] imageFile(AITexture texture) {
    long data = MemoryUtil.memGetAddress(texture.address() + AITexture.PCDATA);
    boolean bare = texture.mHeight() > 0;
    int size =
        bare ? Math.multiplyExact(4 * texture.mWidth(), texture.mHeight()) : texture.mWidth();
    ByteBuffer image = ByteBuffer.allocate(size + (bare ? 18 : 0)).order(ByteOrder.LITTLE_ENDIAN);
    if (bare) {
      image.putInt(2 << 16).putLong(0);
      image.putShort((short) texture.mWidth()).putShort((short) texture.mHeight());
      image.put((byte) 32).put((byte) 0x28);
    }
    return image.put(MemoryUtil.memByteBuffer(data, size)).array();
  }
}
