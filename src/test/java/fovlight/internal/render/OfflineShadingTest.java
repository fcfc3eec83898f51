package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Raster;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.SpecularFinish;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Samples, soft shadows, occlusion, mirrors and glass, against their analytic answers. */
class OfflineShadingTest {
  private static final Material WHITE = Material.matte(Rgb.WHITE);
  private static final Material BLACK = Material.matte(Rgb.BLACK);
  private static final Material LAMP = Material.glowing(Rgb.WHITE);

  /** What two faces pass, where the two polarisations reflect 0.0920 and 0.0085. */
  private static final double SLAB_AT_45_DEG = Math.pow(1 - 0.05024, 2);

  private final ShadeProbe probe = new ShadeProbe();
  private final Sets set = probe.set;

  private static Material glass(Rgb tint, boolean thin) {
    return BLACK.with(null, new SpecularFinish.Glass(tint, 1.5, thin));
  }

  /** Its front is at z = 0. */
  private void slab(double thicknessMm, Rgb tint) {
    set.card(0, 0, 0, 900, 900, glass(tint, false))
        .card(0, 0, -thicknessMm, -900, 900, glass(tint, false));
  }

  /** A wall 40 mm high that stands on the display's plane. */
  private void wall(float xMm, Material material) {
    float[] corners = {xMm, -99, 0, xMm, 99, 0, xMm, 99, 40, xMm, -99, 40};
    set.add(corners, new float[8], new int[] {0, 1, 2, 0, 2, 3}, material);
  }

  /** The share of a unit disc that lies before a chord this far past its centre. */
  private static double discShare(double chord) {
    return 0.5 + (chord * Math.sqrt(1 - chord * chord) + Math.asin(chord)) / Math.PI;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  @Test
  void samplesGiveAnEdgesCoverageEitherWay() {
    probe.shading = new Shading(64, null, 16, 0, 0.1, 8);
    probe.stepMm = 1;
    set.card(5, 0, 0, 10, 10, LAMP).card(30, 5.2, 0, 10, 10, LAMP);
    for (double x = -0.6; x < 0.7; x += 0.15) {
      assertThat(probe.at(x).colour().x)
          .isCloseTo(Math.max(0, Math.min(1, x + 0.5)), within(1 / 64.0));
    }
    assertThat(probe.at(30).colour().x).isCloseTo(0.3, within(2 / 64.0));
  }

  @Test
  void aPenumbraFollowsTheShareOfTheDiscThatShows() {
    probe.direction = new Vector3d(0, 0, -10);
    set.card(0, 0, 0, 900, 900, WHITE).card(-200, 0, 50, 400, 900, BLACK);
    set.lights.add(
        new Light.Sun(new Vector3d(0, 0, 1), Rgb.WHITE, 2 * Math.toDegrees(Math.atan(0.1))));
    for (double x = -4.5; x < 5; x += 1.5) {
      assertThat(mean(probe.reds(x, 512))).isCloseTo(discShare(x / 5), within(0.01));
    }
    // From twice the height, a lamp's penumbra is as wide as the lamp.
    set.lights.set(0, new Light.Point(new Vector3d(0, 0, 100), new Rgb(1e4, 0, 0), 2));
    assertThat(mean(probe.reds(1, 512))).isCloseTo(discShare(0.5), within(0.01));
    probe.shading = new Shading(1, 2 * Math.toDegrees(Math.atan(0.04)), 16, 0, 0.1, 8);
    assertThat(mean(probe.reds(1, 512))).isCloseTo(discShare(0.25), within(0.01));
  }

  /** Directions weighted by the cosine project evenly onto a disc, of which a wall cuts a chord. */
  @Test
  void aWallOccludesASegmentOfTheDiscWithinTheReach() {
    probe.shading = new Shading(1, null, 16, 64, 0.1, 8);
    set.card(0, 0, 0, 900, 900, WHITE).ambient = Rgb.WHITE;
    wall(0, BLACK);
    for (double x : new double[] {0.1, 6, 15, 27}) {
      assertThat(mean(probe.reds(x, 256)) / 0.75).isCloseTo(discShare(x / 30), within(0.005));
    }
    assertThat(probe.reds(31, 16)).containsOnly(0.75);
  }

  @Test
  void aRaysSamplesShareOneEvenSetOfOcclusionRays() {
    probe.shading = new Shading(32, null, 16, 32, 0.1, 8);
    set.card(0, 0, 0, 900, 900, WHITE).ambient = Rgb.WHITE;
    wall(0, BLACK);
    double open = discShare(0.2);
    double[] reds = probe.reds(6, 256);
    assertThat(mean(reds) / 0.75).isCloseTo(open, within(0.01));
    double independent = Math.sqrt(open * (1 - open) / 32);
    assertThat(deviation(reds) / 0.75).isLessThan(independent / 2);
  }

  @Test
  void theSavingLowersOcclusionRaysInProportionOutsideTheWindow() {
    probe.shading = new Shading(1, null, 16, 64, 0.1, 8);
    probe.savings = Map.of(PeripheralLod.OCCLUSION, 4.0);
    set.card(0, 0, 0, 900, 900, WHITE).ambient = Rgb.WHITE;
    wall(0, BLACK);
    wall(70, BLACK);
    double[] outside = probe.reds(76, 1024);
    assertThat(Arrays.stream(outside))
        .as("two rays each")
        .isSubsetOf(0.0, 0.375, 0.75)
        .contains(0.375);
    assertThat(mean(outside) / 0.75).isCloseTo(discShare(0.2), within(0.025));
    assertThat(deviation(probe.reds(6, 256))).isLessThan(deviation(outside) / 8);
  }

  @Test
  void aMirrorShowsAnImageAsFarBehindItAsTheObjectIsBefore() {
    probe.direction = new Vector3d(5, 0, -10);
    set.card(0, 0, 0, 900, 900, BLACK.with(null, new SpecularFinish.Mirror(new Rgb(0.8, 0.4, 0))));
    set.card(30, 0, 40, 10, 10, LAMP);
    assertThat(probe.at(4.98).colour().x).isZero();
    assertThat(probe.at(5.02).colour().distance(0.8, 0.4, 0)).isLessThan(1e-3);
    assertThat(probe.at(5.02).gloss()).isCloseTo(0.8, within(1e-3));
  }

  @Test
  void aBareModelsMirrorsSeeASkyButItsBackgroundStaysBlack() {
    set.card(0, 0, 0, 10, 10, BLACK.with(null, new SpecularFinish.Mirror(Rgb.WHITE))).ambient =
        Rgb.WHITE;
    assertThat(probe.at(0).colour().x).isZero();
    probe.mirrorsSeeSky = true;
    assertThat(probe.at(0).colour().x).isCloseTo(0.75, within(1e-4));
    assertThat(probe.at(6).colour().x).isZero();
  }

  @Test
  void aPathEndsAfterItsBounces() {
    probe.direction = new Vector3d(5, 0, -5);
    Material mirror = BLACK.with(null, new SpecularFinish.Mirror(Rgb.WHITE));
    set.card(0, 0, 0, 900, 900, mirror).card(0, 0, 10, 900, 900, mirror);
    wall(155, LAMP);
    probe.shading = new Shading(1, null, 16, 0, 0.1, 16);
    assertThat(probe.at(0).colour().x).isCloseTo(1, within(1e-4));
    probe.shading = new Shading(1, null, 16, 0, 0.1, 15);
    assertThat(probe.at(0).colour().x).isZero();
  }

  @Test
  void aSlabShiftsARaySidewaysAndDimsItByFresnel() {
    probe.direction = new Vector3d(100, 0, -100);
    slab(20, Rgb.WHITE);
    double exitMm = 20 * Math.tan(Math.asin(Math.sqrt(0.5) / 1.5));
    set.card(exitMm + 10 + 2, 0, -30, 4, 10, LAMP);
    assertThat(probe.at(-0.02).colour().x).isZero();
    assertThat(probe.at(0.02).colour().x).isCloseTo(SLAB_AT_45_DEG, within(1e-3));
    assertThat(probe.at(0.02).gloss()).isCloseTo(1, within(1e-3));
  }

  @Test
  void pastTheCriticalAngleAllLightStaysInside() {
    // The rays start in the glass, whose face looks away from them. The angle is 41.8 degrees.
    set.card(0, 0, 0, -900, 900, glass(Rgb.WHITE, false));
    set.card(0, 0, 20, 900, 900, Material.glowing(new Rgb(1, 0, 0)));
    set.card(0, 0, -1, 900, 900, Material.glowing(new Rgb(0, 1, 0)));
    probe.direction = new Vector3d(Math.tan(Math.toRadians(42)), 0, -1);
    assertThat(probe.at(0).colour().distance(1, 0, 0)).isLessThan(1e-4);
    probe.direction = new Vector3d(Math.tan(Math.toRadians(41)), 0, -1);
    Vector3d split = probe.at(0).colour();
    assertThat(split.y).isGreaterThan(0.5);
    assertThat(split.x + split.y).isCloseTo(1, within(1e-4));
  }

  @Test
  void glassTintsItsShadow() {
    probe.direction = new Vector3d(0, 0, -1);
    Rgb tint = new Rgb(1, 0.25, 0);
    set.card(0, 0, 0, 900, 900, WHITE).card(-20, 0, 9, 20, 21, glass(tint, true));
    set.card(20, 0, 9, 20, 21, glass(tint, false)).card(20, 0, 5, -20, 21, glass(tint, false));
    set.card(25, 0, 7, 2, 2, BLACK).lights.add(new Light.Sun(new Vector3d(0, 0, 1), Rgb.WHITE));
    List<ShadeProbe.Seen> seen = probe.along(25, -1, 64);
    assertThat(seen.get(0).colour().x).isZero();
    assertThat(seen.get(10).colour().distance(0.9216, 0.2304, 0)).isLessThan(1e-3);
    assertThat(seen.get(50).colour().distance(12 / 13.0, 3 / 13.0, 0)).isLessThan(1e-3);
    set.lights.set(0, new Light.Sun(new Vector3d(1, 0, 1), Rgb.WHITE));
    assertThat(probe.at(10).colour().x / Math.sqrt(0.5)).isCloseTo(SLAB_AT_45_DEG, within(1e-3));
  }

  private static ShadeProbe everything(int lanes) {
    ShadeProbe probe = new ShadeProbe();
    Raster heights = Raster.blank(8, 8);
    heights.pixels().put(0, new Random(3).ints(64, 0, Relief.TOP).toArray());
    Relief relief = new Relief(probe.set.texture(heights), 0.05);
    probe.set.card(0, 0, -20, 90, 90, WHITE.with(relief, null));
    probe.set.card(-15, 0, -5, 10, 20, glass(new Rgb(1, 0.5, 0.5), false));
    probe.set.card(
        0, 0, -12, 10, 20, WHITE.with(null, new SpecularFinish.Mirror(new Rgb(0.5, 0.5, 0.5))));
    probe.set.lights.add(new Light.Sun(new Vector3d(1, 0, 1), Rgb.WHITE, 20));
    probe.set.ambient = new Rgb(0.2, 0.2, 0.2);
    probe.direction = new Vector3d(30, 10, -300);
    probe.shading = new Shading(2, null, 4, 4, 0.1, 3);
    probe.lanes = lanes;
    return probe;
  }

  @Test
  void noiseIsTheSameAtEveryWidth() {
    List<ShadeProbe.Seen> narrow = everything(1).along(-50, 0.1, 1000);
    List<ShadeProbe.Seen> wide =
        everything(probe.lanes == 1 ? 8 : probe.lanes).along(-50, 0.1, 1000);
    assertThat(deviation(wide.stream().mapToDouble(seen -> seen.colour().x).toArray()))
        .isGreaterThan(0.1);
    for (int i = 0; i < wide.size(); i++) {
      assertThat(narrow.get(i).colour().distance(wide.get(i).colour())).isLessThan(1e-3);
    }
  }

  @Test
  void theShaderRunsClean(@TempDir Path folder) throws Exception {
    assertThat(Oclgrind.logOf(folder, Job.class, "")).isEmpty();
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      assertThat(everything(1).along(-50, 5, 16)).anyMatch(seen -> seen.gloss() > 0.9);
      System.out.println(Sets.CONTEXT.device().name());
    }
  }
}
