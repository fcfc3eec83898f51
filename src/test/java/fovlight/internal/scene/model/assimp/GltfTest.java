package fovlight.internal.scene.model.assimp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.Texture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GltfTest {
  /** One triangle, with uvs, and keys at 0 and 2 s that move it 8 along x. */
  private static final float[] DATA = {
    0, 0, 0, 10, 0, 0, 0, 20, 0, 0, 0, 1, 0, 0, 1, 0, 2, 0, 0, 0, 8, 0, 0
  };

  private static final String GLTF =
      """
      {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 2]}],
       "extensionsUsed": ["KHR_texture_transform", "KHR_materials_unlit", "KHR_lights_punctual"],
       "extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": 9000}]}},
       "nodes": [{"children": [1], "translation": [0, 5, 0]}, {"mesh": 0},
                 {"extensions": {"KHR_lights_punctual": {"light": 0}}}],
       "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
       "materials": [MATERIAL],
       "textures": [{"source": 0, "sampler": 0}], "samplers": [{"wrapS": 33071, "wrapT": 33648}],
       "images": [{"uri": "data:image/png;base64,IMAGE"}],
       "animations": [{"channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}],
                       "samplers": [{"input": 2, "output": 3, "interpolation": "LINEAR"}]}],
       "buffers": [{"uri": "My%20Data.BIN", "byteLength": 92}],
       "bufferViews": [{"buffer": 0, "byteLength": 92}],
       "accessors": [
        {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
        {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"},
        {"bufferView": 0, "byteOffset": 60, "componentType": 5126, "count": 2, "type": "SCALAR"},
        {"bufferView": 0, "byteOffset": 68, "componentType": 5126, "count": 2, "type": "VEC3"}]}
      """;

  private final Scenes scenes;

  GltfTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
  }

  private Scene load(String gltf, String material) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(4 * DATA.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asFloatBuffer().put(DATA);
    scenes.write("my data.bin", data.array());
    byte[] image = Files.readAllBytes(scenes.picture("unused.tga", 0x00FFFFFF, 0xFFFFFFFF));
    String text =
        gltf.replace("MATERIAL", material.replace('\'', '"'))
            .replace("IMAGE", Base64.getEncoder().encodeToString(image));
    return scenes.asMillimetres(scenes.write("a.gltf", text.getBytes(StandardCharsets.UTF_16)));
  }

  @Test
  void nodesMoveByTheirKeysAndRepeat() throws IOException {
    Scene scene = load(GLTF, "{}");
    assertThat(scene.motion().durationS()).isEqualTo(2);
    for (double timeS : new double[] {0.5, 2.5}) {
      Vector3d corner = Scenes.cornersMm(scene, List.of(scene.motion().pose(0, timeS))).get(1);
      assertThat(corner.distance(12, 5, 0)).isLessThan(1e-5);
    }
    Scene stepped = load(GLTF.replace("LINEAR", "STEP"), "{}");
    assertThat(stepped.motion().pose(0, 1.5).positions())
        .isEqualTo(stepped.meshes().get(0).positions());
  }

  @Test
  void anUnlitMaskedEmbeddedTextureKeepsItsWrapAndTransform() throws IOException {
    Scene scene =
        load(
            GLTF,
            """
            {'alphaMode': 'MASK', 'alphaCutoff': 0.25, 'extensions': {'KHR_materials_unlit': {}},
             'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions':
              {'KHR_texture_transform': {'offset': [0.1, 0.2], 'scale': [2, 3], 'rotation': 1.5707963}}}}}
            """);
    assertThat(Scenes.material(scene, 0))
        .isEqualTo(new Material(Rgb.BLACK, 0, Rgb.BLACK, 1, Rgb.WHITE, 0, 0.25, true));
    assertThat(scene.textures().get(0).wrapU()).isEqualTo(Texture.Wrap.CLAMP);
    assertThat(scene.textures().get(0).wrapV()).isEqualTo(Texture.Wrap.MIRROR);
    assertThat(scene.meshes().get(0).uvs())
        .containsExactly(new float[] {0.1f, 0.2f, 0.1f, -1.8f, 3.1f, 0.2f}, within(1e-5f));
  }

  @Test
  void onlySmoothOrMetalSurfacesShineAndOpaqueOnesIgnoreAlpha() throws IOException {
    String material =
        "{'pbrMetallicRoughness': {'metallicFactor': 0, 'baseColorTexture': {'index': 0}, 'roughnessFactor': @}}";
    Material rough = Scenes.material(load(GLTF, material.replace("@", "0.9")), 0);
    assertThat(rough.specular()).isEqualTo(Rgb.BLACK);
    assertThat(rough.alphaCutoff()).isZero();
    Material smooth = Scenes.material(load(GLTF, material.replace("@", "0.5")), 0);
    assertThat(smooth.specular()).isEqualTo(Rgb.grey(0.04));
    assertThat(smooth.shininess()).isEqualTo(30);
  }

  @Test
  void theModelsOwnSunIsUsedAtASensibleExposure() throws IOException {
    Light.Sun sun = (Light.Sun) load(GLTF, "{}").lighting().lights().get(0);
    assertThat(sun.toward().distance(0, 0, 1)).isLessThan(1e-6);
    assertThat(sun.colour().brightest()).isBetween(0.5, 2.0);
  }

  @Test
  void nodesNestedPastTheLimitAreRefused() {
    String chain =
        IntStream.range(0, 600)
            .mapToObj(i -> "{\"children\": [" + (i + 1) + "]},")
            .collect(Collectors.joining());
    String deep =
        GLTF.replace("[0, 2]", "[0]")
            .replace("{\"children\": [1], \"translation\": [0, 5, 0]},", chain);
    assertThatThrownBy(() -> load(deep, "{}")).hasMessageContaining("nested deeper");
  }

  @Test
  void aSurfaceIsOneSidedUnlessItSaysOtherwise() throws IOException {
    assertThat(Scenes.material(load(GLTF, "{}"), 0).oneSided()).isTrue();
    assertThat(Scenes.material(load(GLTF, "{'doubleSided': true}"), 0).oneSided()).isFalse();
  }

  @Test
  void aMirroredSurfaceKeepsItsFront() throws IOException {
    String mirrored = GLTF.replace("\"translation\": [0, 5, 0]", "\"scale\": [-1, 1, 1]");
    assertThat(facing(load(mirrored, "{}"))).isEqualTo(facing(load(GLTF, "{}"))).isNotZero();
  }

  private static double facing(Scene scene) {
    var corners = Scenes.cornersMm(scene);
    return Math.signum(
        corners.get(1).sub(corners.get(0)).cross(corners.get(2).sub(corners.get(0))).z);
  }
}
