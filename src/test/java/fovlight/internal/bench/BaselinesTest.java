package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.perception.Analytic;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.View;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards that face the viewer, whose pictures and shadows follow from plain ray optics. */
class BaselinesTest {
  private static final Rgb GREY = new Rgb(0.5, 0.5, 0.5);
  private static final Light SLANTED_SUN = new Light.Sun(new Vector3d(0.6, 0, 0.8), Rgb.WHITE);

  private static <T> T ifAvailable(Callable<T> baseline) throws Exception {
    try {
      return baseline.call();
    } catch (BaselineUnavailableException e) {
      if ("true".equals(System.getenv("CI"))) {
        throw e;
      }
      return abort(e.getMessage());
    }
  }

  /** Scene units are half a millimetre, and the scene is seen along its -x axis. */
  private static Vector3d inScene(double xMm, double yMm, double zMm) {
    return new Vector3d(2 * zMm + 5, 2 * yMm, -2 * xMm);
  }

  private static Mesh card(double left, double bottom, double right, double top, double z) {
    float[] positions = new float[12];
    for (int i = 0; i < 4; i++) {
      Vector3d corner = inScene(i % 2 == 0 ? left : right, i < 2 ? top : bottom, z);
      for (int axis = 0; axis < 3; axis++) {
        positions[3 * i + axis] = (float) corner.get(axis);
      }
    }
    float[] uvs = {0, 0, 1, 0, 0, 1, 1, 1};
    return new Mesh(positions, null, uvs, null, new int[] {0, 1, 2, 1, 2, 3}, 0);
  }

  private static Scene scene(
      Display display, Material material, List<Texture> textures, Light light, Mesh... meshes) {
    View view = new View(inScene(0, 0, display.eyebox().distanceMm()), inScene(0, 0, 0));
    Light turned =
        light instanceof Light.Sun sun
            ? new Light.Sun(new Vector3d(sun.toward().z(), 0, -sun.toward().x()), sun.colour())
            : light;
    Lighting lighting = new Lighting(List.of(turned), new Rgb(0.2, 0.2, 0.2), Rgb.BLACK);
    return new Scene(List.of(meshes), List.of(material), textures, lighting, view, Motion.STILL);
  }

  /** The share of the panels' pixels whose rays meet the plane at z where the pattern is 1. */
  private static double share(Display display, double zMm, DoubleBinaryOperator pattern) {
    double depthMm = display.eyebox().distanceMm() - zMm;
    return (double) lit(Analytic.plane(display, depthMm, pattern))
        / lit(Analytic.plane(display, depthMm, (x, y) -> 1));
  }

  private static long lit(Raster image) {
    return IntStream.of(image.pixels().array()).filter(p -> Raster.channel(p, 0) > 0).count();
  }

  private static double agreement(Raster a, Raster b) {
    return IntStream.range(0, a.pixels().capacity())
        .map(
            i ->
                IntStream.range(0, 3)
                        .map(c -> channel(a, i, c) - channel(b, i, c))
                        .allMatch(difference -> Math.abs(difference) <= 2)
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }

  private static int channel(Raster image, int index, int channel) {
    return Raster.channel(image.pixels().get(index), channel);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void embreeFindsTheHitsAndShadowsOfRayOptics(boolean sun) throws Exception {
    Display display = sun ? Analytic.crooked(20) : Analytic.plain();
    // Either light puts the edge of the hidden card's shadow at x = -2 on the wall.
    Light light = sun ? SLANTED_SUN : new Light.Point(inScene(148, 0, 160), Rgb.WHITE);
    Scene scene =
        scene(
            display,
            Material.matte(GREY),
            List.of(),
            light,
            card(-99, -99, 99, 3, -40),
            card(73, -500, 500, 500, 60));
    var result = ifAvailable(() -> EmbreeBaseline.measure(scene, scene.view(), display, 1));

    assertThat(result.hitShare())
        .isBetween(0.2, 0.8)
        .isCloseTo(share(display, -40, (x, y) -> y < 3 ? 1 : 0), within(2e-4));
    assertThat(result.shadowedShare())
        .isBetween(0.05, 0.5)
        .isCloseTo(share(display, -40, (x, y) -> y < 3 && x > -2 ? 1 : 0), within(2e-4));
    assertThat(result.primaryAndShadowMs()).isPositive();
  }

  @Test
  void embreeSaysWhatItLacks() {
    Display display = Analytic.plain();
    Scene scene = scene(display, Material.matte(GREY), List.of(), SLANTED_SUN);
    assertThatThrownBy(() -> EmbreeBaseline.measure("no-such-cc", scene, scene.view(), display, 1))
        .isInstanceOf(BaselineUnavailableException.class)
        .hasMessageContaining("libembree-dev");
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, -80})
  void rasterisedCutOutsLieWhereRayOpticsPutsThem(double zMm) throws Exception {
    Display display = Analytic.crooked(20);
    // Only the top left quarter is there, and it ends at the middle of the picture.
    int[] texels = new int[256 * 256];
    Arrays.setAll(texels, i -> i % 256 < 128 && i / 256 < 128 ? 0xFFFFFFFF : 0xFFFFFF);
    Raster image = new Raster(256, 256, IntBuffer.wrap(texels));
    Texture texture = new Texture(image, Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
    Material material = new Material(Rgb.BLACK, 0, Rgb.BLACK, 1, GREY, 0, 0.5);
    double x = 60 * zMm / 280;
    double y = -20 * zMm / 280;
    Mesh card = card(x - 30, y - 30, x + 30, y + 30, zMm);
    Scene scene = scene(display, material, List.of(texture), SLANTED_SUN, card);
    var result = ifAvailable(() -> RasterBaseline.measure(scene, scene.view(), display, 0));

    Raster expected = Analytic.plane(display, 280 - zMm, (u, v) -> u < x && v > y ? 0.5 : 0);
    assertThat(lit(expected)).isGreaterThan(10_000);
    // The nearest view is up to half a view from a pixel's own, which moves edges a little.
    assertThat(agreement(result.image(), expected)).isGreaterThan(0.993);
  }

  @Test
  void rasterisedLightAndShadowFollowLambert() throws Exception {
    Display display = Analytic.plain();
    Mesh wall = card(-30, -30, 30, 30, -40);
    Scene scene =
        scene(
            display, Material.matte(GREY), List.of(), SLANTED_SUN, wall, card(28, -30, 60, 30, 0));
    var result = ifAvailable(() -> RasterBaseline.measure(scene, scene.view(), display, 1));

    Raster expected = Analytic.plane(display, 340, (x, y) -> 0.5 * (0.15 + (x < -2 ? 0.8 : 0)));
    assertThat(agreement(result.image(), expected)).isGreaterThan(0.99);
    assertThat(result.views()).isEqualTo(64);
  }
}
