package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.render.ShadeProbe.Seen;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** A card whose heights depend on x alone. Its red glow tells x, and its green is lit. */
class ReliefTest {
  private static final double SIDE_MM = 80;
  private static final double DEPTH_MM = 4;
  private static final double WAVE_MM = 10;

  private final ShadeProbe probe = new ShadeProbe();

  private void carve(DoubleUnaryOperator heightAtX) {
    Raster heights = Raster.blank(4096, 1);
    for (int i = 0; i < 4096; i++) {
      heights.set(i, 0, Relief.texel(heightAtX.applyAsDouble(((i + 0.5) / 4096 - 0.5) * SIDE_MM)));
    }
    Raster ramp = Raster.blank(256, 1);
    for (int i = 0; i < 256; i++) {
      ramp.set(i, 0, Raster.opaque(i, 0, 0));
    }
    Material ruler =
        new Material(new Rgb(0, 1, 0), -1, Rgb.BLACK, 1, Rgb.WHITE, probe.set.texture(ramp), 0);
    Relief relief = new Relief(probe.set.texture(heights), DEPTH_MM / SIDE_MM);
    probe.set.card(0, 0, 0, SIDE_MM, SIDE_MM, ruler.with(relief, null));
  }

  private static double xMm(Seen seen) {
    return ((255 * Srgb.fromLinear(seen.colour().x) + 0.5) / 256 - 0.5) * SIDE_MM;
  }

  private static double wave(double xMm) {
    return 0.5 + 0.5 * Math.cos(2 * Math.PI * xMm / WAVE_MM);
  }

  private static Vector3d waveNormal(double xMm) {
    double slope = -DEPTH_MM * Math.PI / WAVE_MM * Math.sin(2 * Math.PI * xMm / WAVE_MM);
    return new Vector3d(-slope, 0, 1).normalize();
  }

  @Test
  void aSlantedRayEndsWhereItFirstMeetsTheWaves() {
    carve(ReliefTest::wave);
    probe.direction = new Vector3d(200, 0, -100);
    List<Seen> seen = probe.along(-10.1, 0.25, 80);
    double widestLeapMm = 0;
    for (int i = 0; i < seen.size(); i++) {
      double entryMm = -10.1 + 0.25 * i;
      double x = entryMm;
      while ((x - entryMm) / 2 < DEPTH_MM * (1 - wave(x))) {
        x += 1e-4;
      }
      assertThat(xMm(seen.get(i))).isCloseTo(x, within(0.02));
      assertThat(seen.get(i).normal().angle(waveNormal(x))).isLessThan(0.02);
      widestLeapMm = Math.max(widestLeapMm, xMm(seen.get(i)) - xMm(seen.get(Math.max(0, i - 1))));
    }
    assertThat(widestLeapMm).as("each crest hides a trough").isGreaterThan(WAVE_MM / 2);
  }

  @Test
  void aLedgeCastsAShadowAsLongAsItIsHighAndTheFloorMovesWithTheView() {
    carve(x -> x < 0 ? 1 : 0);
    probe.set.lights.add(new Light.Sun(new Vector3d(-1, 0, 1), Rgb.WHITE));
    assertThat(probe.at(-2).colour().y).isCloseTo(Math.sqrt(0.5), within(1e-3));
    assertThat(probe.at(DEPTH_MM - 0.3).colour().y).isZero();
    assertThat(probe.at(DEPTH_MM + 0.1).colour().y).isCloseTo(Math.sqrt(0.5), within(1e-3));
    assertThat(probe.at(-2).gloss()).isCloseTo(0, within(1e-4));
    assertThat(probe.at(10).gloss()).isGreaterThan(0.1);
  }

  @Test
  void stepsFallOutsideTheWindowSoThatRaysLeapAThinFin() {
    carve(x -> Math.abs(Math.abs(x) - 35) < 0.05 || Math.abs(x) < 0.05 ? 1 : 0);
    probe.direction = new Vector3d(100, 0, -100);
    assertThat(shareThatMeets(35)).isEqualTo(1);
    probe.savings = Map.of(PeripheralLod.RELIEF, 10.0);
    assertThat(shareThatMeets(0)).isEqualTo(1);
    // The fin is 0.1 mm thick, and a step goes 0.4 mm sideways.
    assertThat(shareThatMeets(35)).isCloseTo(0.25, within(0.06));
  }

  private double shareThatMeets(double finMm) {
    List<Seen> seen = probe.along(finMm - 3.4, 0.01, 320);
    return seen.stream().filter(s -> Math.abs(xMm(s) - finMm) < 0.1).count() / 320.0;
  }

  @Test
  void heightsFinerThanARaysPatchAverageOut() {
    carve(x -> wave(x * 64));
    probe.stepMm = 100;
    probe.direction = new Vector3d(100, 0, -100);
    assertThat(probe.at(0.03).normal().z).isCloseTo(1, within(1e-3));
  }
}
