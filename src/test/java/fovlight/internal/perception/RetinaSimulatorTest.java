package fovlight.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetinaSimulatorTest {
  @AutoClose private final Context context = new Context(Device.choose(null));

  private static double light(float[] colours, RetinaGrid grid, int column, int row, int channel) {
    return Srgb.toLinear(colours[3 * (row * grid.widthPx() + column) + channel]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {230, 380})
  void aPlaneInFocusLooksLikeItsPatternOnACrookedDisplay(double depthMm) {
    Display display = Analytic.crooked(20);
    DoubleBinaryOperator waves = (x, y) -> 0.5 + 0.4 * Math.sin(0.6 * x + 0.4 * y);
    RetinaSimulator simulator = new RetinaSimulator(context, display, 24);
    Eye eye = Eye.centred(display).movedBy(1, -1);
    simulator.look(Analytic.plane(display, depthMm, waves), eye);
    float[] colours = simulator.coloursAt(depthMm);

    RetinaGrid grid = simulator.grid();
    double along = depthMm / eye.distanceMm();
    // The aperture (0.1 mm) and a pixel (0.045 mm), 8.2 mm of air apart, are boxes in the
    // eye's plane. Interpolation between pinholes is a tent. Together they soften the waves.
    double boxes = (Math.pow(0.1 * 288 / 8.2, 2) + Math.pow(0.045 * 280 / 8.2, 2)) / 12;
    double variance = boxes * Math.pow(1 - along, 2) + Math.pow(0.4 * along, 2) / 6;
    double contrast = Math.exp(-variance * (0.6 * 0.6 + 0.4 * 0.4) / 2);
    for (int row = 10; row < 28; row++) {
      // Well inside each panel, clear of the seam.
      for (int column : new int[] {6, 12, 18, 38, 42, 46}) {
        double sharp =
            waves.applyAsDouble(
                eye.xMm() + along * (grid.xMm(column) - eye.xMm()),
                eye.yMm() + along * (grid.yMm(row) - eye.yMm()));
        for (int channel = 0; channel < 3; channel++) {
          assertThat(light(colours, grid, column, row, channel))
              .isCloseTo(0.5 + contrast * (sharp - 0.5), within(0.01));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {220, 300, 450})
  void stripesAreSharpestWhenTheFocusIsAtTheirDepth(double depthMm) {
    Display display = Analytic.plain();
    RetinaSimulator simulator = new RetinaSimulator(context, display, 24);
    simulator.look(
        Analytic.plane(display, depthMm, (x, y) -> 0.5 + 0.5 * Math.sin(x * 700 / depthMm)),
        Eye.centred(display));
    assertThat(
            Stream.of(190.0, 220.0, 260.0, 300.0, 370.0, 450.0, Double.POSITIVE_INFINITY)
                .max(Comparator.comparingDouble(mm -> contrast(simulator.focusAt(mm)))))
        .contains(depthMm);
  }

  private static int contrast(Raster picture) {
    var codes =
        IntStream.range(10, picture.widthPx() - 10)
            .map(x -> Raster.channel(picture.get(x, picture.heightPx() / 2), 0))
            .summaryStatistics();
    return codes.getMax() - codes.getMin();
  }

  /** Noise shows every slip: at seams, in the aperture's blur, and outside the viewing zone. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 17})
  void eachPinholeAgreesWithManyRaysThroughIt(double offCentreMm) {
    Display display = Analytic.crooked(0);
    Raster noise = Raster.blank(display.widthPx(), display.heightPx());
    Random random = new Random(1);
    noise.pixels().put(0, random.ints(noise.pixels().capacity()).toArray());
    Eye eye = new Eye(60 + offCentreMm, -20, 260, 0);
    RetinaSimulator simulator = new RetinaSimulator(context, display, 1);
    simulator.look(noise, eye);
    float[] colours = simulator.coloursAt(300);

    RetinaGrid grid = simulator.grid();
    int rays = 32;
    double stepMm = display.barrier().apertureMm() / rays;
    int dark = 0;
    for (int row = 0; row < grid.heightPx(); row += 5) {
      for (int column = 0; column < grid.widthPx(); column++) {
        double sum = 0;
        for (int x = 0; x < rays; x++) {
          for (int y = 0; y < rays; y++) {
            Vector2d point = new Vector2d(x, y).sub(rays / 2.0 - 0.5, rays / 2.0 - 0.5).mul(stepMm);
            sum += blueBehind(display, noise, eye, point.add(grid.xMm(column), grid.yMm(row)));
          }
        }
        dark += sum == 0 ? 1 : 0;
        assertThat(light(colours, grid, column, row, 2))
            .isCloseTo(sum / (rays * rays), within(0.02));
      }
    }
    assertThat(dark).as("pinholes over the seam").isPositive();
  }

  private static double blueBehind(Display display, Raster canvas, Eye eye, Vector2d point) {
    Vector2d heading = new Vector2d(point).sub(eye.xMm(), eye.yMm());
    double inAir = Math.atan(heading.length() / eye.distanceMm());
    double inGlass = Math.asin(Math.sin(inAir) / display.glass().index());
    double glassMm = display.glass().thicknessMm();
    for (Panel panel : display.panels()) {
      double shift =
          (display.gapMm(panel) - glassMm) * Math.tan(inAir) + glassMm * Math.tan(inGlass);
      Vector2d end = new Vector2d(heading).normalize(shift).add(point);
      Vector2d pixel = panel.canvasAt(end.x, end.y).floor();
      if (panel.area().contains((int) pixel.x, (int) pixel.y)) {
        int code = Raster.channel(canvas.get((int) pixel.x, (int) pixel.y), 2);
        return panel.response().light(2, code / 255.0);
      }
    }
    return 0;
  }

  @Test
  void takesAnImageThatIsAlreadyOnTheDevice() {
    Display display = Analytic.plain();
    Raster canvas = Analytic.plane(display, 250, (x, y) -> x > y ? 1 : 0);
    RetinaSimulator simulator = new RetinaSimulator(context, display, 24);
    simulator.look(context.upload("canvas", canvas.pixels().array()), Eye.centred(display));
    Raster picture = simulator.focusAt(250);
    assertThat(picture.get(45, 30)).isEqualTo(Raster.opaque(255, 255, 255));
    assertThat(picture.get(8, 8)).isEqualTo(Raster.opaque(0, 0, 0));
  }

  @Test
  void qualityIsThePsnrOfAKnownErrorInTheRegionThatHasIt() {
    Display display = Analytic.plain();
    RetinalQuality quality = new RetinalQuality(context, display);
    var reference = quality.see(Analytic.plane(display, 300, (x, y) -> Srgb.toLinear(100 / 255.0)));
    Raster brighter = Analytic.plane(display, 300, (x, y) -> Srgb.toLinear(110 / 255.0));
    // With the gaze 26 mm to the right, the fovea's edge runs down the middle.
    double gazeX = 0.5 + 26.25 / 20.7;
    var even = quality.compare(reference, brighter, gazeX, 0.5);
    assertThat(even.foveaDb()).isCloseTo(20 * Math.log10(25.5), within(0.01));
    assertThat(even.peripheryDb()).isCloseTo(20 * Math.log10(25.5), within(0.01));

    Raster leftWrong =
        Analytic.plane(display, 300, (x, y) -> x < -2 ? 1 : Srgb.toLinear(100 / 255.0));
    var uneven = quality.compare(reference, leftWrong, gazeX, 0.5);
    assertThat(uneven.foveaDb()).isEqualTo(RetinalQuality.BEST_DB);
    assertThat(uneven.peripheryDb()).isLessThan(10);
  }

  /** The display is 20.7 mm wide, and the fovea reaches 26.25 mm from the gaze. */
  @Test
  void namesARegionThatHoldsNoPixels() {
    try (RetinalQuality quality = new RetinalQuality(context, Analytic.plain())) {
      assertThat(quality.emptyRegionWarning(0.5, 0.5).orElseThrow()).contains("periphery");
      assertThat(quality.emptyRegionWarning(0.5 + 26.25 / 20.7, 0.5)).isEmpty();
      assertThat(quality.emptyRegionWarning(0.5 + 50 / 20.7, 0.5).orElseThrow()).contains("fovea");
    }
  }
}
