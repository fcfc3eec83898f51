package fovlight.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Debian's assimp-testmodels. */
class AssimpTestModelsTest {
  private static final Path MODELS = Path.of("/usr/share/assimp/models");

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
            "Collada/duck.dae",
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
