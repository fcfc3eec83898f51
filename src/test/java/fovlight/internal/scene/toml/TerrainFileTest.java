package fovlight.internal.scene.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.Terrain;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerrainFileTest {
  private static final String SIZE = "tiles = [2, 1], size = [80, 20, 40]";
  private static final String PICTURE = SIZE + ", heights = 'heights.png'";

  @TempDir Path folder;
  private Scenes scenes;

  @BeforeEach
  void begin() {
    scenes = new Scenes(folder);
  }

  private Scene load(String terrain, String more) {
    return scenes.asMillimetres(
        scenes.write(
            "land.toml", "version = 1\n[[object]]\nterrain = { " + terrain + " }\n" + more));
  }

  private void picture(int type, IntBinaryOperator grey) throws IOException {
    BufferedImage image = new BufferedImage(5, 3, type);
    for (int i = 0; i < 15; i++) {
      image.getRaster().setSample(i % 5, i / 5, 0, grey.applyAsInt(i % 5, i / 5));
    }
    ImageIO.write(image, "png", folder.resolve("heights.png").toFile());
  }

  @ParameterizedTest
  @CsvSource({"8, 255", "16, 65535"})
  void aPicturesGreysAreHeightsWithItsTopRowAtTheBack(int bits, int white) throws IOException {
    int type = bits == 8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY;
    picture(type, (column, row) -> white - 31 * column - 7 * row);
    Scene scene = load(PICTURE, "");
    assertThat(scene.terrains()).containsExactly(new Terrain(0, new Terrain.Tiles(2, 1)));
    for (Vector3d corner : Scenes.cornersMm(scene)) {
      double grey = white - 31 * (corner.x + 40) / 20 - 7 * (corner.z + 20) / 20;
      assertThat(corner.y).isCloseTo(20 * grey / white, within(2e-5));
    }
    Vector3d normal = new Vector3d(31.0 / white, 1, 7.0 / white).normalize();
    assertThat(new Vector3d(scene.meshes().get(0).normals()).distance(normal)).isLessThan(1e-5);
  }

  @Test
  void colourFollowsHeightAndSlope() throws IOException {
    picture(BufferedImage.TYPE_BYTE_GRAY, (column, row) -> column < 2 ? 10 : 250);
    String paint = ", palette = '00ff00 ffffff', cliff = 'ff0000', cliff_deg = [20, 40]";
    int[] colours = load(PICTURE + paint, "").meshes().get(0).colours();
    // The step between the two flats rises at 43 degrees.
    assertThat(new int[] {colours[10], colours[48], colours[100]})
        .containsExactly(0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF);
  }

  @Test
  void aSeedDecidesTheHillsWhichSpanTheHeight() {
    Scene scene = load(SIZE + ", seed = 4", "");
    float[] positions = scene.meshes().get(0).positions();
    assertThat(load(SIZE + ", seed = 4", "").meshes().get(0).positions()).isEqualTo(positions);
    assertThat(Arrays.equals(load(SIZE, "").meshes().get(0).positions(), positions)).isFalse();
    var heights = Scenes.cornersMm(scene).stream().mapToDouble(p -> p.y).summaryStatistics();
    assertThat(heights.getMin()).isCloseTo(0, within(1e-4));
    assertThat(heights.getMax()).isCloseTo(20, within(1e-4));
  }

  @Test
  void copiesAreTerrainsAndStandAlongTheUpAxis() {
    String text =
        "version = 1\nup = 'z'\n[[object]]\nrepeat = { count = 2 }\nterrain = { " + SIZE + " }";
    Scene scene = scenes.framed(scenes.write("up.toml", text));
    assertThat(scene.terrains()).extracting(Terrain::mesh).containsExactly(0, 1);
    float[] normals = scene.meshes().get(1).normals();
    for (int at = 1; at < normals.length; at += 3) {
      assertThat(normals[at]).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "tiles = [65, 1], size = [1, 1, 1] | | 64",
        "tiles = [64, 64], size = [1, 1, 1] | repeat = { count = 2 } | 50 million",
        SIZE + " | spin = { period_s = 1 } | cannot spin",
        SIZE + " | radius = 2 | a shape only",
        SIZE + ", heights = 'land.toml' | | not a PNG",
        SIZE + ", heights = 'gone.png' | | not there",
        SIZE + ", heights = 'wide.pgm' | | save it as a PNG",
        PICTURE + ", seed = 2 | | cannot stand beside",
        SIZE + ", cliff = 1, cliff_deg = [50, 40] | | must rise",
      })
  void mistakesAreNamed(String terrain, String more, String message) {
    scenes.write("wide.pgm", "P5 1 1 65535 ab");
    assertThatThrownBy(() -> load(terrain, more == null ? "" : more))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("land.toml")
        .hasMessageContaining(message);
  }

  @Test
  void anOversizedPictureIsRefused() {
    scenes.picture("long.tga", new int[16_385]);
    assertThatThrownBy(() -> load(SIZE + ", heights = 'long.tga'", ""))
        .hasMessageContaining("16384 px a side");
  }
}
