package fovlight.internal.scene.model.legacy;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Model 3D, text COB, binary glTF 1 and NFF. Each file is one red triangle of 100 square mm. */
class RareFormatsTest {
  private static final String A3D =
      """
      3dmodel 20
      triangle


      a remark

      Textmap
      0 0.25

      Vertex
      0 0 0 1
      0.5 0 0 1
      0 1 0 1

      Material red
      Kd #ff0000ff
      map_Kd wall.tga

      Mesh
      use red
      0/0 1/0 2/0

      End
      """;
  private static final String COB =
      """
      Caligari V00.01ALH
      PolH V0.08 Id 7 Parent 0 Size 00000000
      Name Triangle
      Transform
      10 0 0 1
      0 20 0 0
      0 0 1 0
      0 0 0 1
      World Vertices 3
      0 0 0
      1 0 0
      0 1 0
      Texture Vertices 1
      0 0.75
      Faces 1
      Face verts 3 flags 0 mat 2
      <0,0> <1,0>
      <2,0>
      Mat1 V0.08 Id 8 Parent 7 Size 00000000
      mat# 2
      rgb 1,0,0
      alpha 1  ka 0  ks 0.1  exp 0  ior 1
      ShBx V0.04 Id 9 Parent 8 Size 00000000
      Shader class: color
      file name: string "wall.tga"
      END  V1.00 Id 0 Parent 0 Size        0
      """;

  private final Scenes scenes;
  private final byte[] picture;

  RareFormatsTest(@TempDir Path folder) throws IOException {
    scenes = new Scenes(folder);
    picture = Files.readAllBytes(scenes.picture("wall.tga", 0xFF102030));
  }

  private void assertTheTriangle(Path file) {
    Scene scene = scenes.asMillimetres(file);
    assertThat(scenes.warnings).isEmpty();
    assertThat(Scenes.areaMm2(scene)).isCloseTo(100, within(1e-4));
    assertThat(Scenes.material(scene, 0).diffuse()).isEqualTo(new Rgb(1, 0, 0));
    assertThat(scene.textures().get(0).image().get(0, 0)).isEqualTo(0xFF302010);
    assertThat(scene.meshes().get(0).uvs()).startsWith(0, 0.25f);
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] bytes(ByteBuffer written) {
    byte[] bytes = new byte[written.position()];
    written.get(0, bytes);
    return bytes;
  }

  private static void chunk(ByteBuffer file, String name, ByteBuffer body) {
    file.put(name.getBytes(US_ASCII)).putInt(8 + body.position()).put(bytes(body));
  }

  /** Float coordinates, one-byte indices, whole colours and no skins. */
  private byte[] m3dChunks() {
    ByteBuffer file = buffer();
    byte[] strings = "t\0\0\0\0red\0inside\0".getBytes(US_ASCII);
    chunk(file, "HEAD", buffer().putFloat(20).putInt(0xCC82).put(strings));
    chunk(file, "TMAP", buffer().putFloat(0).putFloat(0.25f));
    ByteBuffer vertices = buffer();
    for (float[] p : new float[][] {{0, 0}, {0.5f, 0}, {0, 1}}) {
      vertices.putFloat(p[0]).putFloat(p[1]).putFloat(0).putFloat(1).putInt(0);
    }
    chunk(file, "VRTS", vertices);
    chunk(file, "MTRL", buffer().put(new byte[] {5, 0, -1, 0, 0, -1, (byte) 128, 9}));
    chunk(file, "MESH", buffer().put(new byte[] {0, 5, 49, 0, 0, 1, 0, 2, 0}));
    chunk(file, "ASET", buffer().put((byte) 9).put(picture));
    return bytes(file.put("OMD3".getBytes(US_ASCII)));
  }

  private Path m3d(byte[] payload) {
    ByteBuffer file = buffer();
    chunk(file, "3DMO", buffer().put(payload));
    return scenes.write("a.m3d", bytes(file));
  }

  @Test
  void model3dIsReadPlainPackedAndAsText() throws IOException {
    assertTheTriangle(m3d(m3dChunks()));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(m3dChunks());
    }
    assertTheTriangle(m3d(packed.toByteArray()));
    assertTheTriangle(scenes.write("a.a3d", A3D));
  }

  @Test
  void textCobIsReadUnlessCutShort() {
    assertTheTriangle(scenes.write("a.cob", COB));
    Path cut = scenes.write("a.cob", COB.substring(0, COB.indexOf("Mat1")));
    assertThatThrownBy(() -> scenes.framed(cut)).hasMessageContaining("cut short");
  }

  @Test
  void binaryGltf1KeepsItsInlinedPicture() {
    String json =
        """
        {"asset": {"version": "1.0"}, "extensionsUsed": ["KHR_binary_glTF"], "scene": "s",
         "scenes": {"s": {"nodes": ["n"]}}, "nodes": {"n": {"meshes": ["m"]}},
         "meshes": {"m": {"primitives": [{"attributes": {"POSITION": "p"}, "material": "c"}]}},
         "materials": {"c": {"values": {"diffuse": "t"}}}, "textures": {"t": {"source": "i"}},
         "images": {"i": {"uri": "data:,", "extensions":
           {"KHR_binary_glTF": {"bufferView": "w", "mimeType": "image/tga"}}}},
         "accessors": {"p": {"bufferView": "v", "componentType": 5126, "count": 3, "type": "VEC3"}},
         "bufferViews": {"v": {"buffer": "binary_glTF", "byteLength": 36},
                         "w": {"buffer": "binary_glTF", "byteOffset": 36, "byteLength": 22}},
         "buffers": {"binary_glTF": {"uri": "data:,"}}}
        """;
    ByteBuffer file = buffer().put("glTF".getBytes(US_ASCII)).putInt(1);
    file.putInt(20 + json.length() + 58)
        .putInt(json.length())
        .putInt(0)
        .put(json.getBytes(US_ASCII));
    for (float value : new float[] {0, 0, 0, 10, 0, 0, 0, 20, 0}) {
      file.putFloat(value);
    }
    Scene scene = scenes.asMillimetres(scenes.write("a.glb", bytes(file.put(picture))));
    assertThat(scenes.warnings).isEmpty();
    assertThat(Scenes.areaMm2(scene)).isCloseTo(100, within(1e-4));
    assertThat(scene.textures().get(0).image().get(0, 0)).isEqualTo(0xFF302010);
  }

  @Test
  void aShortNffFillKeepsItsPicture() {
    String nff = "f 1 0 0 1 0 wall.tga\np 3\n0 0 0\n10 0 0\n0 20 0\n";
    Scene scene = scenes.asMillimetres(scenes.write("a.nff", nff));
    assertThat(scenes.warnings).singleElement().asString().contains("fewer than 8 numbers");
    assertThat(Scenes.areaMm2(scene)).isCloseTo(100, within(1e-4));
    assertThat(scene.textures()).hasSize(1);
  }

  @Test
  void damagedFilesGiveASceneOrAMessage() {
    Random random = new Random(4);
    for (int trial = 0; trial < 400; trial++) {
      byte[] chunks = m3dChunks();
      // The picture, which ends the file, has its own tests.
      chunks[random.nextInt(chunks.length - 26)] = (byte) random.nextInt();
      Fuzz.assertSceneOrMessage(() -> scenes.framed(m3d(chunks)), Arrays.toString(chunks));
      String a3d = Fuzz.damage(A3D, random);
      Fuzz.assertSceneOrMessage(() -> scenes.framed(scenes.write("a.a3d", a3d)), a3d);
      String cob = COB.substring(0, 19) + Fuzz.damage(COB.substring(19), random);
      Fuzz.assertSceneOrMessage(() -> scenes.framed(scenes.write("a.cob", cob)), cob);
    }
  }
}
