package fovlight.internal.scene.model.assimp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.mesh.Meshes;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.legacy.JtReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's assimp-testmodels. */
class AssimpTestModelsTest {
  private static final Path MODELS = Path.of("/usr/share/assimp/models");
  private static final String JT = "JT/conrod.jt";

  private final Scenes scenes = new Scenes(MODELS);

  @BeforeAll
  static void requireModels() {
    assumeTrue(Files.isDirectory(MODELS) || "true".equals(System.getenv("CI")));
  }

  @Test
  void modelsOfManyFormatsLoad() {
    for (String name :
        List.of(
            "3DS/fels.3ds",
            "3MF/box.3mf",
            "AC/SphereWithLight_UTF16LE.ac",
            "BLEND/BlenderDefault_262.blend",
            "Collada/duck.dae",
            "M3D/suzanne.m3d",
            "NFF/NFF/cone.nff",
            "WRL/MotionCaptureROM.WRL",
            "glTF/BoxTextured-glTF-Binary/BoxTextured.glb",
            "FBX/spider.fbx",
            "OBJ/box_UTF16BE.obj",
            "OBJ/number_formats.obj",
            "OFF/Cube.off",
            "PLY/cube_binary.ply",
            "RAW/WithColor.raw",
            "STL/triangle_with_empty_solid.stl",
            "X/test.x",
            "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb")) {
      assertThat(Fuzz.assertSceneOrMessage(() -> scenes.framed(MODELS.resolve(name)), name))
          .as(name)
          .isTrue();
    }
  }

  @Test
  void ourOwnReadersAgreeWithAssimpOnTwinFiles() {
    Map.of(
            "COB/molecule_ascii.cob", "COB/molecule.cob",
            "COB/dwarf_ascii.cob", "COB/dwarf.cob",
            "M3D/WusonBlitz2.m3d", "B3D/WusonBlitz.b3d")
        .forEach(
            (ours, twin) -> {
              Scene scene = scenes.framed(MODELS.resolve(ours));
              Scene expected = scenes.framed(MODELS.resolve(twin));
              assertThat(scene.triangleCount()).as(ours).isEqualTo(expected.triangleCount());
              assertThat(relativeArea(scene))
                  .as(ours)
                  .isCloseTo(relativeArea(expected), withinPercentage(0.1));
            });
  }

  /** Twins may be mirrored or turned, and so framed at another scale. */
  private static double relativeArea(Scene scene) {
    Vector3d least = new Vector3d(Double.MAX_VALUE);
    Vector3d most = new Vector3d(-Double.MAX_VALUE);
    for (Vector3d corner : Scenes.cornersMm(scene)) {
      least.min(corner);
      most.max(corner);
    }
    return Scenes.areaMm2(scene) / least.distanceSquared(most);
  }

  /** The root node stores the area, and a box around the turned boxes of the parts. */
  @Test
  void theJtAssemblyHasTheSizeThatItStates() {
    Model model = JtReader.read(MODELS.resolve(JT), warning -> {});
    Vector3d least = new Vector3d(Double.MAX_VALUE);
    Vector3d most = new Vector3d(-Double.MAX_VALUE);
    for (Model.Node node : model.nodes()) {
      Mesh mesh = model.meshes().get(node.meshes()[0]);
      Vector3d low = new Vector3d(Double.MAX_VALUE);
      Vector3d high = new Vector3d(-Double.MAX_VALUE);
      for (int at = 0; at < mesh.indices().length; at++) {
        low.min(Meshes.corner(mesh, at, new Vector3d()));
        high.max(Meshes.corner(mesh, at, new Vector3d()));
      }
      new Matrix4d().set(node.matrix()).transformAab(low, high, low, high);
      least.min(low);
      most.max(high);
    }
    Scene scene = scenes.asMillimetres(MODELS.resolve(JT));
    assertThat(scenes.warnings).isEmpty();
    assertThat(Scenes.areaMm2(scene)).isCloseTo(456_503, withinPercentage(1));
    assertThat(least.distance(-84.62, -65, -77.85)).isLessThan(0.02);
    assertThat(most.distance(67.5, 363, 250.08)).isLessThan(0.02);
  }

  @Test
  void jtNormalsAgreeWithTheirTriangles() {
    for (Mesh mesh : JtReader.read(MODELS.resolve(JT), warning -> {}).meshes()) {
      double along = 0;
      double area = 0;
      for (int at = 0; at < mesh.indices().length; at += 3) {
        Vector3d first = Meshes.corner(mesh, at, new Vector3d());
        Vector3d face = Meshes.corner(mesh, at + 1, new Vector3d()).sub(first);
        face.cross(Meshes.corner(mesh, at + 2, new Vector3d()).sub(first));
        int vertex = 3 * mesh.indices()[at];
        along +=
            face.dot(
                mesh.normals()[vertex], mesh.normals()[vertex + 1], mesh.normals()[vertex + 2]);
        area += face.length();
      }
      assertThat(along / area).isGreaterThan(Math.cos(Math.toRadians(15)));
    }
  }

  @Test
  void damagedJtPacketsGiveAModelOrAMessage(@TempDir Path folder) throws IOException {
    byte[] clean = Files.readAllBytes(MODELS.resolve(JT));
    Random random = new Random(8);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] bytes = clean.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Path file = Files.write(folder.resolve("a.jt"), bytes);
      try {
        JtReader.read(file, warning -> {});
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file + ": ");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 199);
  }

  @Test
  void malformedGltfThatStillLoadsGetsAWarning() {
    Map.of(
            "glTF/IncorrectVertexArrays/Cube_v1.gltf", "part of the way",
            "glTF2/IncorrectVertexArrays/Cube.gltf", "part of the way",
            "glTF2/IndexOutOfRange/IndexOutOfRange.gltf", "vertices that are not there",
            "glTF2/wrongTypes/badObject.gltf", "/materials/0/pbrMetallicRoughness must be",
            "glTF2/wrongTypes/badExtension.gltf", "/extensions/KHR_texture_transform must be")
        .forEach(
            (name, words) -> {
              scenes.warnings.clear();
              scenes.framed(MODELS.resolve(name));
              assertThat(scenes.warnings).as(name).anyMatch(warning -> warning.contains(words));
            });
  }

  @Test
  void aDamagedBlenderFileNeverStallsTheRepair(@TempDir Path folder) throws IOException {
    byte[] clean = Files.readAllBytes(MODELS.resolve("BLEND/BlenderDefault_262.blend"));
    Random random = new Random(5);
    int mended = 0;
    for (int trial = 0; trial < 40; trial++) {
      byte[] bytes = clean.clone();
      // The description of its structs ends the file.
      bytes[bytes.length - 1 - random.nextInt(60_000)] = (byte) random.nextInt();
      Path file = Files.write(folder.resolve("a.blend"), bytes);
      mended += AssimpRepairs.of(file, warning -> {}).isPresent() ? 1 : 0;
    }
    assertThat(mended).isBetween(1, 39);
  }

  @Test
  void aSkinBendsItsMeshAndLeavesItsRootInPlace() {
    Scene scene = scenes.framed(MODELS.resolve("glTF2/simple_skin/simple_skin.gltf"));
    List<Vector3d> rest = Scenes.cornersMm(scene);
    List<Vector3d> bent = Scenes.cornersMm(scene, List.of(scene.motion().pose(0, 1)));
    double[] moves =
        IntStream.range(0, rest.size())
            .mapToDouble(i -> rest.get(i).distance(bent.get(i)))
            .sorted()
            .toArray();
    assertThat(moves[0]).isLessThan(1e-3);
    assertThat(moves[moves.length - 1]).isGreaterThan(30);
  }

  @Test
  void invalidModelsGetAMessage() throws IOException {
    try (Stream<Path> files = Files.list(MODELS.resolve("invalid"))) {
      for (Path file :
          files.filter(f -> f.toString().matches(".*/(empty\\.|OutOfMemory).*")).toList()) {
        assertThatThrownBy(() -> scenes.framed(file), file.toString())
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith(file.toString());
      }
    }
  }
}
