package fovlight.internal.render.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The method of Liu et al. against the paper's formulas. */
class HybridTest {
  private static final Material WHITE = Material.glowing(Rgb.WHITE);

  /** 105 pixels a degree, so that blur circles are wide enough to measure. */
  private static final Display FINE = Monitors.of(400, 300, 0.05);

  private static double papersDensity(double deg) {
    return deg <= 5.79 ? 1 : 7.49 / Math.pow(0.3 * deg + 1, 2);
  }

  /** The paper's equations 8 and 9 round their constants to two or three figures. */
  @ParameterizedTest
  @ValueSource(doubles = {250, 600, 2000, 5000})
  void theDepthOfFieldHasThePapersLimits(double focusMm) {
    DepthOfField eye = new DepthOfField(focusMm, 4.49);
    assertThat(eye.nearMm())
        .isCloseTo(497.29 * focusMm / (496.57 + 0.032 * focusMm), withinPercentage(0.5));
    assertThat(eye.farMm())
        .isCloseTo(497.29 * focusMm / (498.01 - 0.032 * focusMm), withinPercentage(0.5));
    for (double limitMm : new double[] {eye.nearMm(), eye.farMm()}) {
      double circleMm = 4.49 * 22.3 * Math.abs(limitMm - focusMm) / (limitMm * (focusMm - 22.3));
      assertThat(circleMm).isCloseTo(0.0065, within(1e-9));
    }
  }

  @Test
  void pastTheHyperfocalDistanceAllIsSharp() {
    // f^2 / (c f / A) + f = 15,426 mm.
    assertThat(new DepthOfField(15_400, 4.49).farMm()).isFinite();
    assertThat(new DepthOfField(15_450, 4.49).farMm()).isInfinite();
  }

  private static double angleOf(PolarGrid grid, int ring) {
    return Math.atan2(grid.rings.get(ring).sine(), grid.rings.get(ring).cosine());
  }

  /** The chance of counts so far from a density's, in rings two degrees wide out to 40. */
  private static double fit(PolarGrid grid, double pixelsPerDeg, DoubleUnaryOperator density) {
    long[] counts = new long[17];
    double[] expected = new double[17];
    Random random = new Random(1);
    for (int i = 0; i + 1 < grid.rings.size(); i++) {
      for (int sample = 0; sample < grid.rings.get(i).count(); sample++) {
        // A sample stands for a cell, which a bin's edge may cut.
        double radians =
            angleOf(grid, i)
                + (random.nextDouble() - 0.5) * (angleOf(grid, i + 1) - angleOf(grid, i));
        int bin = (int) Math.floor(Math.toDegrees(radians) / 2) - 3;
        if (bin >= 0 && bin < counts.length) {
          counts[bin]++;
        }
      }
    }
    Arrays.setAll(
        expected,
        bin ->
            new SimpsonIntegrator()
                .integrate(
                    9999,
                    deg ->
                        2
                            * Math.PI
                            * deg
                            * density.applyAsDouble(deg)
                            * pixelsPerDeg
                            * pixelsPerDeg,
                    6 + 2 * bin,
                    8 + 2 * bin));
    double chance = new ChiSquareTest().chiSquareTest(expected, counts);
    // That test compares only shapes.
    return Math.abs(Arrays.stream(counts).sum() / Arrays.stream(expected).sum() - 1) < 0.002
        ? chance
        : 0;
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 37.85, 65.2})
  void theRingsHaveThePapersDensity(double pixelsPerDeg) {
    PolarGrid grid = new PolarGrid(new PolarDensity(1, 0), pixelsPerDeg, 41, 0);
    assertThat(fit(grid, pixelsPerDeg, HybridTest::papersDensity)).isGreaterThan(0.01);
    assertThat(fit(grid, pixelsPerDeg, deg -> papersDensity(deg) * (1 + 0.004 * (deg - 21.5))))
        .isLessThan(0.01);
    PolarGrid wider = new PolarGrid(new PolarDensity(1, 0.2), pixelsPerDeg, 41, 0);
    assertThat(fit(wider, pixelsPerDeg, deg -> papersDensity(deg - 0.2))).isGreaterThan(0.01);
  }

  @Test
  void theDeviceTracesAsManyRaysAsTheDensityAsks() {
    Display monitor = Monitors.of(1920, 1080, 0.138);
    double expected = 0;
    for (int y = 0; y < 1080; y += 4) {
      for (int x = 0; x < 1920; x += 4) {
        double angle = Math.atan(Math.hypot(x - 958, y - 538) * 0.138 / 300);
        // A pixel off the axis spans a smaller angle, by the cube of the cosine.
        double area = Math.pow(Math.cos(angle), 3) * angle / Math.sin(angle);
        expected += 16 * papersDensity(Math.toDegrees(angle)) * area;
      }
    }
    Frame frame = Sets.render(monitor, new Sets().scene(), Sets.request(Method.HYBRID));
    assertThat((double) frame.stats().raysTraced()).isBetween(expected, 1.04 * expected);
  }

  /** A speck under the gaze sets the focus at 300 mm; the scene ends at 1300. */
  private static Sets focused() {
    return new Sets().card(0, 0, 0, 0.3, 0.3, WHITE).card(0, 0, -1000, 1, 1, WHITE);
  }

  @ParameterizedTest
  @CsvSource({"120, 0.4073", "297, 1", "305, 1", "800, 0.5028", "1100, 0.2011", "1300, 0.0625"})
  void theRouletteShadesItsShare(double depthMm, double chance) {
    Sets set = focused();
    // A wall with a hole for the gaze.
    set.card(-50.05, 0, 300 - depthMm, 100, 100, WHITE)
        .card(50.05, 0, 300 - depthMm, 100, 100, WHITE);
    Frame frame = Sets.render(FINE, set.scene(), Monitors.hybrid(4.49, false, false));
    assertThat((double) frame.stats().raysShaded() / frame.stats().raysTraced())
        .isCloseTo(chance, within(0.012));
    assertThat(frame.pixels().get(60, 100)).isEqualTo(-1);
  }

  @Test
  void theBackOfAShallowSceneKeepsEnoughSamplesForItsBlur() {
    Sets set = new Sets().card(0, 0, 0, 0.3, 0.3, WHITE);
    set.card(-50.05, 0, -12.9, 100, 100, WHITE).card(50.05, 0, -12.9, 100, 100, WHITE);
    // There the thin lens's circle has a radius of 2 pixels.
    Frame frame = Sets.render(FINE, set.scene(), Monitors.hybrid(4.49, false, false));
    assertThat((double) frame.stats().raysShaded() / frame.stats().raysTraced())
        .isCloseTo(0.25, within(0.012));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 3e6})
  void anAbsurdDisplayIsRefused(double pixelsPerDeg) {
    assertThatThrownBy(() -> new PolarGrid(new PolarDensity(1, 0), pixelsPerDeg, 41, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("pixels a degree");
  }

  /** White above and to the right of a point on a black wall. */
  private static Raster corner(double depthMm, FrameRequest request, int shiftPx) {
    double shrink = depthMm / 300;
    Material black = Material.glowing(Rgb.BLACK);
    Sets set = new Sets().card(0, 0, 0, 0.3, 0.3, black).card(0, 0, -1e5, 1, 1, black);
    set.card(50.2 * shrink, 0, 300 - depthMm, 100 * shrink, 99, black);
    set.card(
        (55 + 0.05 * shiftPx) * shrink,
        50 * shrink,
        300.01 - depthMm,
        100 * shrink,
        100 * shrink,
        WHITE);
    return Sets.render(FINE, set.scene(), request).pixels();
  }

  /** Over the four places that an edge can have in the filter's coarser grid. */
  private static double bokehPx(double depthMm, FrameRequest request) {
    return Math.sqrt(
        IntStream.range(0, 4)
            .mapToDouble(
                shift ->
                    Monitors.discRadiusPx(
                        Monitors.row(corner(depthMm, request, shift), 60, 300, 40)))
            .map(radius -> radius * radius)
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"400, 4.49", "400, 2.5", "260, 4.49", "600, 3"})
  void bokehIsTheThinLensCircle(double depthMm, double pupilMm) {

    double circleMm = pupilMm * 22.3 * Math.abs(depthMm - 300) / (depthMm * (300 - 22.3));
    double radiusPx = circleMm / 22.3 / 2 * 6000;
    assertThat(bokehPx(depthMm, Monitors.hybrid(pupilMm, false, false)))
        .isCloseTo(radiusPx, withinPercentage(6));
  }

  @Test
  void theWiderCircleIsEquation13() {

    // 60 mm over the 10.82 mm between the limits, in circles of 0.0065 mm.
    assertThat(bokehPx(360, Monitors.hybrid(4.49, false, true)))
        .isCloseTo(60 / 10.82 * 0.0065 / 22.3 * 6000, withinPercentage(6));
  }

  @Test
  void fringesSwapBetweenNearAndFar() {
    Raster far = corner(400, Monitors.hybrid(6, true, false), 0);
    Raster near = corner(240, Monitors.hybrid(6, true, false), 0);
    Raster plain = corner(400, Monitors.hybrid(6, false, false), 0);
    assertThat(redness(far)).isLessThan(-0.1);
    assertThat(redness(near)).isGreaterThan(0.1);
    assertThat(redness(plain)).isZero();
    assertThat(far.get(370, 60)).isEqualTo(-1);
  }

  /** On the white part's lower edge. */
  private static double redness(Raster picture) {
    return Monitors.light(picture, 360, 150, 0) - Monitors.light(picture, 360, 150, 2);
  }

  @Test
  void whatIsLookedAtStaysExact() {
    Sets set = new Sets();
    set.card(0, 0, 0, 60, 60, set.speckles(60, 1)).card(0, 0, -300, 900, 900, set.speckles(99, 2));
    Raster full = Sets.render(Monitors.WIDE, set.scene(), Sets.request(Method.FULL)).pixels();
    Raster hybrid = Sets.render(Monitors.WIDE, set.scene(), Sets.request(Method.HYBRID)).pixels();
    assertThat(Monitors.difference(full, hybrid, 0, 600 * Math.tan(Math.toRadians(5)))).isZero();
    assertThat(Monitors.difference(full, hybrid, 100, 999)).isPositive();
  }
}
