package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What filtering must keep: the focus cue, fine contrast, small lights, and even edges. */
class AntialiasingTest {
  private static final Display DISPLAY = Sets.plain(600, 600);
  private static final double PITCH_MM = 0.374;
  private static final double GREY = 0.25;

  /** The display's centre lies this many degrees from the gaze. */
  private static FrameRequest lookingAside(Method method, double eccentricityDeg) {
    double asideMm = 309.5 * Math.tan(Math.toRadians(eccentricityDeg));
    return Sets.request(method).withGaze(EyeState.at(0.5 - asideMm / (600 * 0.05175), 0.5));
  }

  /**
   * A card 6 degrees wide before a far wall, whose light is a function of degrees from its middle.
   */
  private static Scene stimulus(double depthMm, DoubleBinaryOperator contrast) {
    Raster image = Raster.blank(512, 512);
    for (int i = 0; i < 512 * 512; i++) {
      double x = (i % 512 - 255.5) * 6 / 512;
      double y = Math.floorDiv(i, 512) * 6.0 / 512 - 3;
      int code = (int) Math.round(255 * Srgb.fromLinear(GREY * (1 + contrast.applyAsDouble(x, y))));
      image.set(i % 512, i / 512, Raster.opaque(code, code, code));
    }
    Sets set =
        new Sets().card(0, 0, -2000, 9000, 9000, Material.glowing(new Rgb(GREY, GREY, GREY)));
    double sideMm = depthMm * Math.toRadians(6);
    Material card = new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, Rgb.WHITE, set.texture(image), 0);
    return set.card(0, 0, 300 - depthMm, sideMm, sideMm, card).scene();
  }

  private static double light(Raster image, int column, int row) {
    return Srgb.toLinear(Raster.channel(image.get(column, row), 1) / 255.0);
  }

  /** The amplitude at 3 cycles a degree over the middle two degrees, as a share of the grey. */
  private static double retinalContrast(Raster canvas, double focusMm) {
    try (RetinaSimulator retina = new RetinaSimulator(Sets.CONTEXT, DISPLAY, 48)) {
      retina.look(canvas, Eye.centred(DISPLAY));
      Raster image = retina.focusAt(focusMm);
      double cyclesPerPx = 3 * Math.toDegrees(retina.grid().stepMm() / 300);
      int half = (int) Math.round(3 / cyclesPerPx);
      double cosine = 0;
      double sine = 0;
      for (int y = -half; y < half; y++) {
        for (int x = -half; x < half; x++) {
          double value = light(image, image.widthPx() / 2 + x, image.heightPx() / 2 + y) / GREY - 1;
          cosine += value * Math.cos(2 * Math.PI * cyclesPerPx * x);
          sine += value * Math.sin(2 * Math.PI * cyclesPerPx * x);
        }
      }
      return 2 * Math.hypot(cosine, sine) / (4 * half * half);
    }
  }

  @ParameterizedTest
  @CsvSource({"400, 0.2, 10", "240, 0.2, 10", "400, 0.04, 10", "240, 0.04, 20", "360, 0.2, 20"})
  void aPeripheralGaborKeepsItsFocusCue(double depthMm, double contrast, double eccentricityDeg) {
    Scene gabor =
        stimulus(
            depthMm,
            (x, y) -> contrast * Math.cos(6 * Math.PI * x) * Math.exp(-(x * x + y * y) / 2));
    double[] cues = new double[2];
    for (Method method : new Method[] {Method.FULL, Method.FOVEATED}) {
      Raster canvas = Sets.render(DISPLAY, gabor, lookingAside(method, eccentricityDeg)).pixels();
      cues[method == Method.FULL ? 0 : 1] =
          retinalContrast(canvas, depthMm) / retinalContrast(canvas, 300);
    }
    System.out.printf(
        "Gabor at %.0f mm: focus cue %.2f in full, %.2f foveated%n", depthMm, cues[0], cues[1]);
    assertThat(cues[0]).isGreaterThan(1.3);
    assertThat(cues[1]).isGreaterThan(0.85 * cues[0]);
  }

  /** A mean over each cell keeps sinc(f * pitch) of a grating. */
  @ParameterizedTest
  @CsvSource({"0", "20"})
  void aFineGratingKeepsItsContrast(double eccentricityDeg) {
    Scene grating = stimulus(300, (x, y) -> 0.5 * Math.cos(6 * Math.PI * x));
    Raster canvas =
        Sets.render(DISPLAY, grating, lookingAside(Method.FOVEATED, eccentricityDeg)).pixels();
    double[] row = IntStream.range(30, 570).mapToDouble(x -> light(canvas, x, 300)).toArray();
    double squares = 0;
    for (double value : row) {
      squares += Math.pow(value / GREY - 1, 2);
    }
    double contrast = Math.sqrt(2 * squares / row.length);
    System.out.printf("a 50%% grating reaches the panel as %.1f%%%n", 100 * contrast);
    double phase = Math.PI * 3 * Math.toDegrees(PITCH_MM / 300);
    assertThat(contrast).isCloseTo(0.5 * Math.sin(phase) / phase, withinPercentage(10));
  }

  /** Each is a sixth of a cell, so one ray a pinhole meets one in six. */
  @ParameterizedTest
  @CsvSource({"0, false", "-40, false", "0, true"})
  void smallLightsKeepTheirLight(double z, boolean onAWall) {
    Sets set = new Sets();
    Random random = new Random(5);
    for (int i = 0; i < 225; i++) {
      double x = 1.5 * (i % 15 - 7 + random.nextDouble(0.5));
      double y = 1.5 * (Math.floorDiv(i, 15) - 7 + random.nextDouble(0.5));
      set.card(x, y, z, 0.15, 0.15, Material.glowing(Rgb.WHITE));
    }
    if (onAWall) {
      set.card(0, 0, z - 0.01, 900, 900, Material.glowing(Rgb.BLACK));
    }
    Raster canvas = Sets.render(DISPLAY, set.scene(), lookingAside(Method.FOVEATED, 15)).pixels();
    double sum =
        IntStream.range(0, 600 * 600).mapToDouble(i -> light(canvas, i % 600, i / 600)).sum();
    double sidePx = 0.15 * 309.5 / (300 - z) / 0.05175;
    assertThat(sum).isCloseTo(225 * sidePx * sidePx, withinPercentage(8));
  }

  /** On the barrier each cell shows the share of its square that the card covers. */
  @Test
  void aSlantedEdgeIsCoveredInProportion() {
    float[] corners = {-90, -9, 0, 90, 9, 0, 0, -900, 0};
    Scene wedge =
        new Sets()
            .add(corners, new float[6], new int[] {0, 1, 2}, Material.glowing(Rgb.WHITE))
            .scene();
    Raster canvas = Sets.render(DISPLAY, wedge, Sets.request(Method.FOVEATED)).pixels();
    double cellPx = DISPLAY.cellPx();
    double worst = 0;
    for (int column = -30; column <= 30; column++) {
      int row = (int) Math.rint(0.1 * column);
      double covered = 0.1 * column - row + 0.5;
      double shown = light(canvas, (int) (300 + column * cellPx), (int) (300 - row * cellPx));
      worst = Math.max(worst, Math.abs(shown - covered));
    }
    // One ray a pinhole is up to a half wrong.
    assertThat(worst).isLessThan(0.15);
  }

  @Test
  void eachBoundSteersTheBudget() {
    Sets set = new Sets();
    set.card(0, 0, -900, 900, 900, set.speckles(500, 1));
    for (int i = 0; i < 4; i++) {
      set.card(-45 + 9 * i, 0, 40, 6, 60, set.speckles(12, i));
    }
    set.card(-40, 0, 30, 60, 90, set.speckles(60, 7));
    FrameRequest request = Sets.request(Method.FOVEATED).withGaze(EyeState.at(0.1, 0.5));
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.plain(2400, 400), set.scene())) {
      long usual = renderer.render(request).stats().raysTraced();
      for (Bound bound : Bound.values()) {
        renderer.ignore(Set.of(bound));
        long rays = renderer.render(request).stats().raysTraced();
        // Importance adds rays where the focus is at stake; the others take them away.
        double ratio = bound == Bound.IMPORTANCE ? (double) usual / rays : (double) rays / usual;
        assertThat(ratio).as("%s", bound).isGreaterThan(1.005);
      }
    }
  }
}
