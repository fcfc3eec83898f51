package fovlight.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestTest {
  private static final String SCENE =
      """
      version = 1
      view = { from = [0, 0, 300], at = [0, 0, 0] }
      light = [{ toward = [0, 1, 1] }, { position = [0, 50, 50], distance = 40 }]
      material = [{ name = "a", pattern = "checker", texels = 4, metallic = 1, roughness = 0.2 }]
      object = [{ shape = "box", size = 32, material = "a" }, { model = "pane.obj" }]
      """;

  /** What commit 7ede6d8 gave for that scene. */
  private static final String EARLIER = "fb81a807c588bfd7";

  @TempDir Path folder;

  private String digest(String text) throws IOException {
    Files.writeString(
        folder.resolve("pane.obj"),
        "mtllib pane.mtl\nv 0 0 0\nv 8 0 0\nv 0 8 0\nusemtl pane\nf 1 2 3\n");
    Files.writeString(folder.resolve("pane.mtl"), "newmtl pane\nKs 1 1 1\nNi 1.5\nillum 7\n");
    String file = Files.writeString(folder.resolve("plain.toml"), text).toString();
    SceneRequest request =
        new SceneRequest(file, null, null, new DisplayShape(200, 100, 300, 0.76));
    return Digest.of(SceneLoader.load(request, warning -> {}).content().toArray());
  }

  @Test
  void aSceneWithoutLaterPropertiesKeepsItsDigest() throws IOException {
    assertThat(digest(SCENE)).isEqualTo(EARLIER);
  }

  @Test
  void eachLaterPropertyChangesIt() throws IOException {
    Set<String> digests = new HashSet<>(Set.of(EARLIER));
    for (String keys :
        List.of(
            "mirror = 0.5",
            "glass = 0.5",
            "glass = 0.5, thin = true",
            "glass = 0.5, index = 2",
            "relief = 'weave'",
            "relief = 'weave', relief_depth = 0.3")) {
      assertThat(digests.add(digest(SCENE.replace("texels = 4", "texels = 4, " + keys))))
          .as(keys)
          .isTrue();
    }
    assertThat(digest(SCENE.replace("1, 1]", "1, 1], size_deg = 2"))).isNotEqualTo(EARLIER);
    assertThat(digest(SCENE.replace("= 40", "= 40, radius = 2"))).isNotEqualTo(EARLIER);
  }
}
