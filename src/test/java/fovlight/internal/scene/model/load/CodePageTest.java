package fovlight.internal.scene.model.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names in legacy code pages must find their files, or get a message that says why not. */
class CodePageTest {
  private static final String OBJ =
      "mtllib NAME.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl NAME\nf 1/1 2/1 3/1\n";
  private static final String MTL = "newmtl NAME\nKd 1 0 0\nmap_Kd NAME.tga\n";
  private static final String PLY =
      """
      ply
      format ascii 1.0
      comment TextureFile NAME.tga
      element vertex 3
      property float x
      property float y
      property float z
      element face 1
      property list uchar int vertex_indices
      end_header
      0 0 0
      1 0 0
      0 1 0
      3 0 1 2
      """;

  /** The first ends in the byte of a backslash, and the second happens to be valid UTF-8. */
  private static final Map<String, String> PAGES =
      Map.of("床表", "Shift_JIS", "小", "GBK", "木纹", "GBK", "Стена", "windows-1251");

  private final Path folder;
  private final Scenes scenes;
  private final byte[] picture;

  CodePageTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    scenes = new Scenes(folder);
    picture = Files.readAllBytes(scenes.picture("plain.tga", 0xFF102030));
  }

  /** Through a URI, which names any bytes in any locale. */
  private void onDisk(String name, String page, byte[] content) throws IOException {
    String bytes = new String(name.getBytes(Charset.forName(page)), StandardCharsets.ISO_8859_1);
    String escaped = URLEncoder.encode(bytes, StandardCharsets.ISO_8859_1);
    Files.write(Path.of(URI.create(folder.toUri() + escaped)), content);
  }

  private static byte[] saved(String text, String name, String page) {
    return text.replace("NAME", name).getBytes(Charset.forName(page));
  }

  private void assertTextured(Path file) {
    Scene scene = scenes.framed(file);
    assertThat(scenes.warnings).isEmpty();
    assertThat(scene.textures().get(0).image().get(0, 0)).isEqualTo(0xFF302010);
  }

  @Test
  void theFilesOnDiskSettleTheCodePage() throws IOException {
    for (Map.Entry<String, String> entry : PAGES.entrySet()) {
      String name = entry.getKey();
      String page = entry.getValue();
      onDisk(name + ".tga", "UTF-8", picture);
      for (List<String> pages :
          List.of(List.of(page, page), List.of("UTF-8", page), List.of(page, "UTF-8"))) {
        onDisk(name + ".mtl", "UTF-8", saved(MTL, name, pages.get(0)));
        assertTextured(scenes.write("a.obj", saved(OBJ, name, pages.get(1))));
      }
      assertTextured(scenes.write("a.ply", saved(PLY, name, page)));
      onDisk(name + ".obj", "UTF-8", saved(OBJ, name, page));
      String toml = "version = 1\n[[object]]\nmodel = 'NAME.obj'\n";
      assertTextured(scenes.write("a.toml", saved(toml, name, page)));
    }
  }

  @Test
  void anArchiveUnpackedWithItsOwnBytesAsNamesLoads() throws IOException {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    onDisk("床表.tga", "Shift_JIS", picture);
    onDisk("床表.mtl", "Shift_JIS", saved(MTL, "床表", "Shift_JIS"));
    assertTextured(scenes.write("a.obj", saved(OBJ, "床表", "Shift_JIS")));
    assertTextured(scenes.write("a.obj", saved(OBJ, "床表", "UTF-8")));
  }

  @Test
  void whatTheDiskDoesNotSettleIsExplained() throws IOException {
    scenes.framed(scenes.write("a.obj", saved(OBJ, "Стена", "windows-1251")));
    scenes.framed(scenes.write("a.ply", saved(PLY, "木纹", "GBK")));
    assertThat(scenes.warnings).hasSize(2).allMatch(w -> w.contains("legacy code page"));
    Path toml =
        scenes.write(
            "a.toml", saved("version = 1\n[[object]]\nmodel = \"NAME.obj\"\n", "床表", "Shift_JIS"));
    assertThatThrownBy(() -> scenes.framed(toml)).hasMessageContaining("legacy code page");

    scenes.warnings.clear();
    onDisk("木纹.tga", "UTF-8", picture);
    onDisk("ДѕОЖ.tga", "UTF-8", picture);
    assertThat(scenes.framed(folder.resolve("a.ply")).textures()).isEmpty();
    assertThat(scenes.warnings).singleElement().asString().contains("could be any of");

    scenes.warnings.clear();
    scenes.framed(scenes.write("a.ply", saved(PLY, "café", "UTF-8")));
    assertThat(scenes.warnings).singleElement().asString().endsWith("no such file");
  }
}
