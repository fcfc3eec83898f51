package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Rgb;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** Scenes with a known answer, read at the pixel whose ray runs straight down the z axis. */
class ShadingTest {
  private static final Display DISPLAY = Sets.plain(65, 65);
  private static final Material GREY = Material.matte(new Rgb(0.5, 0.5, 0.5));

  private final Sets set = new Sets();

  private void assertRed(double light) {
    Raster image = Sets.render(DISPLAY, set.scene(), Sets.request(Method.FULL)).pixels();
    assertThat((double) Raster.channel(image.get(32, 32), 0))
        .isCloseTo(255 * Srgb.fromLinear(light), within(1.0));
  }

  private void sunAt60Degrees() {
    set.lights.add(new Light.Sun(new Vector3d(Math.sqrt(3), 0, 1), Rgb.WHITE));
  }

  @Test
  void sunlightFollowsLambertUntilSomethingShadesIt() {
    set.card(0, 0, 0, 99, 99, GREY).ambient = new Rgb(0.2, 0.2, 0.2);
    sunAt60Degrees();
    assertRed(0.5 * (0.5 + 0.75 * 0.2));
    set.card(20 * Math.sqrt(3), 0, 20, 5, 5, GREY);
    assertRed(0.5 * 0.75 * 0.2);
  }

  @Test
  void aPointLightFallsWithTheSquareAndIsNotShadedFromBehind() {
    set.card(0, 0, 0, 99, 99, GREY).card(60, 0, 80, 9, 9, GREY);
    set.lights.add(new Light.Point(new Vector3d(30, 0, 40), new Rgb(2500, 0, 0)));
    assertRed(0.5 * 0.8);
  }

  @Test
  void aHighlightIsNormalisedBlinnPhong() {
    set.card(
        0, 0, 0, 99, 99, new Material(Rgb.BLACK, -1, new Rgb(0.1, 0, 0), 60, Rgb.BLACK, -1, 0));
    double angle = 0.3;
    set.lights.add(new Light.Sun(new Vector3d(Math.sin(angle), 0, Math.cos(angle)), Rgb.WHITE));
    assertRed(0.1 * 68 / 8 * Math.pow(Math.cos(angle / 2), 60) * Math.cos(angle));
  }

  @Test
  void normalsAndVertexColoursAreInterpolated() {
    float[] corners = {-10, -10, 0, 10, -10, 0, 0, 20, 0};
    float[] normals = {0, 0, 1, 0, 0, 1, 1, 0, 0};
    set.materials.add(Material.matte(Rgb.WHITE));
    int[] colours = {-1, -1, Raster.opaque(0, 0, 0)};
    set.meshes.add(new Mesh(corners, normals, null, colours, new int[] {0, 1, 2}, 0));
    set.lights.add(new Light.Sun(new Vector3d(0, 0, 1), Rgb.WHITE));
    assertRed(2 / 3.0 * 2 / Math.sqrt(5));
  }

  @Test
  void textureFinerThanACellAveragesInLinearLight() {
    Raster checks = Raster.blank(512, 512);
    for (int i = 0; i < 512 * 512; i++) {
      checks.set(i % 512, i / 512, (i + i / 512) % 2 == 0 ? -1 : Raster.opaque(0, 0, 0));
    }
    int texture = set.texture(checks);
    set.card(
        0.01, 0.01, 0, 10, 10, new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, Rgb.WHITE, texture, 0));
    assertRed(0.5);
  }

  @Test
  void cutOutsPassBothSightAndLight() {
    Raster half = Raster.blank(2, 1);
    half.set(1, 0, Raster.opaque(0, 0, 0));
    Material leaf = new Material(Rgb.WHITE, set.texture(half), Rgb.BLACK, 1, Rgb.BLACK, -1, 0.5);
    set.card(0, 0, 0, 99, 99, GREY).card(2, 0, 50, 8, 8, leaf);
    set.card(20 * Math.sqrt(3) + 2, 0, 20, 8, 8, leaf);
    sunAt60Degrees();
    assertRed(0.25);
    set.card(10 * Math.sqrt(3) - 2, 0, 10, 8, 8, leaf);
    assertRed(0);
  }

  @Test
  void aOneSidedSurfaceIsSeenOnlyFromItsFront() {
    Material shell = new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, Rgb.WHITE, -1, 0, true);
    set.card(0, 0, 0, 99, 99, GREY).card(0, 0, 10, -99, 99, shell);
    sunAt60Degrees();
    assertRed(0.25);
    set.card(0, 0, 5, 1, 1, shell);
    assertRed(1);
  }
}
