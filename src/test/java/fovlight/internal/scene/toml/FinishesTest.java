package fovlight.internal.scene.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import fovlight.internal.scene.SpecularFinish;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.scene.procedural.ProceduralRelief;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How files ask for reliefs, mirrors, glass and lights with a size. */
class FinishesTest {
  private static final String GLTF =
      """
      {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
       "extensionsUsed": ["KHR_materials_transmission", "KHR_materials_volume", "KHR_materials_ior"],
       "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
       "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0.25, 1], %s}, "extensions": {%s}}],
       "buffers": [{"byteLength": 36,
         "uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}],
       "bufferViews": [{"buffer": 0, "byteLength": 36}],
       "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}]}
      """;

  private final Scenes scenes;

  FinishesTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
  }

  private Scene load(Path file, boolean mirrors) {
    return SceneLoader.load(
        new SceneRequest(file.toString(), null, null, null, Scenes.DISPLAY, mirrors),
        scenes.warnings::add);
  }

  private Scene obj(String lines, boolean mirrors) {
    scenes.write("a.mtl", "newmtl m\nKd 0.5 0.5 0.5\n" + lines.replace(';', '\n'));
    return load(
        scenes.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n"),
        mirrors);
  }

  private Material mtl(String lines) {
    return Scenes.material(obj(lines, true), 0);
  }

  private Material gltf(String factors, String extensions) {
    String text = GLTF.formatted(factors, extensions).replace('\'', '"');
    return Scenes.material(load(scenes.write("a.gltf", text), true), 0);
  }

  private Scene sceneFile(String material, String light) {
    String text =
        """
        version = 1
        light = [{ %s }]
        material = [{ name = "m", %s }]
        object = [{ shape = "plane", size = 1000, material = "m" }]
        """;
    return load(scenes.write("a.toml", text.formatted(light, material)), false);
  }

  @Test
  void mtlIlluminationModelsCountOnlyWhenAskedFor() {
    assertThat(Scenes.material(obj("Ks 1 1 1;illum 7", false), 0).finish()).isNull();
    assertThat(mtl("Ks 1 1 1;illum 2").finish()).isNull();
    assertThat(mtl("Ks 0 0 0;Tf 1 1 1;Ni 1;illum 4").finish()).isNull();
    Material mirror = mtl("illum 3;Ks 0.75 0.5 0");
    assertThat(mirror.finish()).isEqualTo(new SpecularFinish.Mirror(new Rgb(0.75, 0.5, 0)));
    assertThat(mirror.diffuse()).isEqualTo(Rgb.grey(0.125));
    assertThat(mtl("Tf 1 0.5 0;Ni 1,25;illum 7").finish())
        .isEqualTo(new SpecularFinish.Glass(new Rgb(1, 0.5, 0), 1.25, false));
    Material pane = mtl("d 0.25;Ni 0;illum 4");
    assertThat(pane.finish()).isEqualTo(new SpecularFinish.Glass(Rgb.grey(0.75), 1.5, true));
    assertThat(pane.diffuse()).isEqualTo(Rgb.grey(0.125));
  }

  @Test
  void gltfHasPolishedMetalsPanesAndSolids() {
    Rgb colour = new Rgb(1, 0.5, 0.25);
    assertThat(gltf("'roughnessFactor': 0", "").finish())
        .isEqualTo(new SpecularFinish.Mirror(colour));
    assertThat(gltf("'roughnessFactor': 0.6", "").finish()).isNull();
    String clear = "'KHR_materials_transmission': {'transmissionFactor': 1}";
    assertThat(gltf("'metallicFactor': 0", clear).finish())
        .isEqualTo(new SpecularFinish.Glass(colour, 1.5, true));
    Material solid =
        gltf(
            "'metallicFactor': 0",
            clear
                + ", 'KHR_materials_volume': {'thicknessFactor': 1}, 'KHR_materials_ior': {'ior': 2}");
    assertThat(solid.finish()).isEqualTo(new SpecularFinish.Glass(colour, 2, false));
    assertThat(solid.oneSided()).isFalse();
  }

  @Test
  void dispAndReliefImagesAreHeightsAndBumpIsNot() {
    scenes.picture("h.tga", 0xFF000000, 0xFF333333, 0xFFFFFFFF);
    Scene model = obj("disp -mm 0 2 H.tga", false);
    assertThat(Scenes.material(model, 0).relief()).isEqualTo(new Relief(0, 0.08));
    assertThat(model.textures().get(0).image().pixels().array()).containsExactly(0, 0x3333, 0xFFFF);
    assertThat(sceneFile("relief_image = 'h.tga'", "toward = [0, 0, 1]").textures())
        .isEqualTo(model.textures());
    assertThat(mtl("bump h.tga;map_bump h.tga").relief()).isNull();
    assertThat(scenes.warnings).isEmpty();
    assertThat(mtl("disp lost.png").relief()).isNull();
    assertThat(scenes.warnings).singleElement().asString().contains("lost.png");
  }

  @Test
  void heightsKeepSixteenBits() throws IOException {
    int[] greys = {1, 0x1234, 0xFFFE};
    BufferedImage picture = new BufferedImage(3, 1, BufferedImage.TYPE_USHORT_GRAY);
    picture.getRaster().setPixels(0, 0, 3, 1, greys);
    ImageIO.write(picture, "png", scenes.write("h.png", "").toFile());
    scenes.write("h.pgm", "P5 3 1 65535\n\0\1\22\64\377\376".getBytes(StandardCharsets.ISO_8859_1));
    for (String name : List.of("h.png", "h.pgm")) {
      assertThat(obj("disp " + name, false).textures().get(0).image().pixels().array())
          .as(name)
          .containsExactly(greys);
    }
  }

  @Test
  void aLampsRadiusIsScaledWithTheScene() {
    Scene scene = sceneFile("colour = 1", "position = [0, 0, 50], distance = 1, radius = 100");
    float[] corners = scene.meshes().get(0).positions();
    double side = Math.abs(corners[3] - corners[0]);
    assertThat(((Light.Point) scene.lighting().lights().get(0)).radius())
        .isCloseTo(side / 10, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(ProceduralRelief.class)
  void carvingsHaveDepthAndTheirTilesJoin(ProceduralRelief carving) {
    Raster heights = carving.heights(256, 2);
    for (IntBinaryOperator texel :
        List.<IntBinaryOperator>of(heights::get, (y, x) -> heights.get(x, y))) {
      int[] steps = new int[256];
      Arrays.setAll(
          steps,
          line ->
              IntStream.range(0, 256)
                  .map(
                      i ->
                          Math.abs(
                              texel.applyAsInt(line, i) - texel.applyAsInt((line + 1) % 256, i)))
                  .sum());
      assertThat(steps[255]).isLessThanOrEqualTo(Arrays.stream(steps, 0, 255).max().orElseThrow());
    }
    IntSummaryStatistics range = Arrays.stream(heights.pixels().array()).summaryStatistics();
    assertThat(range.getMax() - range.getMin()).isGreaterThan(Relief.TOP / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "relief = 'cobble' | toward = [0, 0, 1] | cobbles",
        "relief_depth = 0.1 | toward = [0, 0, 1] | needs a 'relief'",
        "mirror = 90 | toward = [0, 0, 1] | from 0 to 1",
        "mirror = 1, glass = 1 | toward = [0, 0, 1] | cannot stand beside",
        "index = 1.3 | toward = [0, 0, 1] | needs 'glass'",
        "colour = 1 | toward = [0, 0, 1], radius = 2 | radius",
        "colour = 1 | position = [0, 0, 1], distance = 1, size_deg = 2 | size_deg"
      })
  void mistakesAreNamed(String material, String light, String message) {
    assertThatThrownBy(() -> sceneFile(material, light))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.toml", message);
  }
}
