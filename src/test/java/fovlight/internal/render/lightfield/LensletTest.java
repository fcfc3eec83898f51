package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import org.joml.Matrix2d;
import org.joml.Vector2d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LensletTest {
  private static final double PITCH_MM = 0.4;
  private static final double PIXEL_MM = 0.05;
  private static final Vector2d EYE_MM = new Vector2d(30, -20);

  /** Turned and shifted lenses on 3 mm of glass, with 7 mm of air above the pixels. */
  private static Display display(String packing, int width, int height) {
    return DisplayReader.parse(
        packing,
        """
        version = 1
        cover_glass = { thickness_mm = 3, index = 1.5 }
        eyebox = { distance_mm = 300, centre_mm = [30, -20] }
        panel = { size_px = [%d, %d], pixel_pitch_mm = 0.05 }
        [lenslets]
        packing = "%s"
        pitch_mm = 0.4
        focal_length_mm = 9
        offset_mm = [0.1, -0.27]
        rotation_deg = 4
        """
            .formatted(width, height, packing));
  }

  /**
   * The slope in air that carries a ray this far through air and then the glass, by Snell's law.
   */
  private static Vector2d slope(Vector2d shiftMm, double airMm) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-9) {
      double angle = (low + high) / 2;
      double mm = airMm * Math.tan(angle) + 3 * Math.tan(Math.asin(Math.sin(angle) / 1.5));
      low = mm < shiftMm.length() ? angle : low;
      high = mm < shiftMm.length() ? high : angle;
    }
    return shiftMm.normalize(Math.tan(low));
  }

  /** By search among rows, of which every other is shifted if they are hexagonal. */
  private static Vector2d nearestLens(Vector2d pointMm, boolean hexagonal) {
    Matrix2d turn = new Matrix2d().rotation(Math.toRadians(4));
    Vector2d local = new Vector2d(pointMm).sub(0.1, -0.27).mulTranspose(turn).div(PITCH_MM);
    double height = hexagonal ? Math.sin(Math.toRadians(60)) : 1;
    Vector2d best = new Vector2d(1e9);
    for (int row = (int) (local.y / height) - 1; row <= local.y / height + 2; row++) {
      double shift = hexagonal && row % 2 != 0 ? 0.5 : 0;
      Vector2d lens = new Vector2d(Math.rint(local.x - shift) + shift, row * height);
      best = lens.distance(local) < best.distance(local) ? lens : best;
    }
    return best.mul(PITCH_MM).mul(turn).add(0.1, -0.27);
  }

  @ParameterizedTest
  @ValueSource(strings = {"square", "hexagonal"})
  void fullAgreesWithRayOptics(String packing) {
    Sets set = new Sets();
    for (int i = -20; i <= 20; i++) {
      set.card(2 * i + 0.35, 0, 90, 0.7, 900, Material.glowing(new Rgb(1, 0, 0)));
      set.card(0, 3 * i + 0.65, -170, 900, 1.3, Material.glowing(new Rgb(0, 1, 0)));
    }
    Raster image =
        Sets.render(display(packing, 201, 150), set.scene(), Sets.request(Method.FULL)).pixels();
    Raster truth = Raster.blank(201, 150);
    for (int row = 0; row < 150; row++) {
      for (int column = 0; column < 201; column++) {
        Vector2d pixel = new Vector2d(column - 100, 74.5 - row).mul(PIXEL_MM);
        Vector2d crossing = slope(new Vector2d(pixel).sub(EYE_MM), 307).mul(300).add(EYE_MM);
        Vector2d lens = nearestLens(crossing, packing.equals("hexagonal"));
        Vector2d slope = slope(new Vector2d(lens).sub(pixel), 7);
        boolean red = (lens.x + 90 * slope.x + 600) % 2 < 0.7;
        boolean green = !red && (lens.y - 170 * slope.y + 600) % 3 < 1.3;
        truth.set(column, row, Raster.opaque(red ? 255 : 0, green ? 255 : 0, 0));
      }
    }
    assertThat(Sets.differing(image, truth, 0)).isLessThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"square", "hexagonal"})
  void everyMethodLooksLikeItsReference(String packing) {
    Display display = display(packing, 2400, 1100);
    try (Renderer renderer = new Renderer(Sets.CONTEXT, display, Sets.layered(120));
        RetinalQuality quality = new RetinalQuality(Sets.CONTEXT, display)) {
      FrameRequest request = Sets.request(Method.FULL).withGaze(EyeState.at(0.4, 0.7));
      RetinalQuality.Seen full = quality.see(renderer.render(request).pixels());
      Frame foveated = renderer.render(request.withMethod(Method.FOVEATED));
      RetinalQuality.Seen truth = quality.see(Sets.truth(display, Sets.layered(120), request));
      RetinalQuality.Score score = quality.compare(truth, foveated.pixels(), 0.4, 0.7);
      assertThat(score.foveaDb()).isGreaterThan(FoveationTest.DEFAULT_DB);
      assertThat(score.peripheryDb()).isGreaterThan(30);
      // Hexagons of the same pitch are 15% more, and their leaning rows run past the panel.
      long beside = Lattice.of(display).holesBesidePanels(display.array().packing());
      assertThat((foveated.stats().raysTraced() - beside) / (2400.0 * 1100))
          .isLessThan(1.15 * pinholeShare(display, request));
      Frame uniform = renderer.render(request.withMethod(Method.UNIFORM));
      assertThat(uniform.stats().tracedShare())
          .isCloseTo(foveated.stats().tracedShare(), within(0.02));
      assertThat(quality.compare(truth, uniform.pixels(), 0.4, 0.7).foveaDb())
          .isBetween(25.0, score.foveaDb() - 3);
      Frame finer = renderer.render(request.withMethod(Method.FOVEATED).withQuality(4));
      assertThat(quality.compare(truth, finer.pixels(), 0.4, 0.7).foveaDb()).isGreaterThan(40);
      Frame paper = renderer.render(request.withMethod(Method.PAPER));
      assertThat(quality.compare(full, paper.pixels(), 0.4, 0.7).foveaDb()).isGreaterThan(45);
    }
  }

  private static double pinholeShare(Display lenses, FrameRequest request) {
    Barrier barrier = new Barrier(PITCH_MM, 0.1, 10, 0.1, -0.27, 4);
    Display display = new Display("", barrier, lenses.glass(), lenses.eyebox(), lenses.panels());
    return Sets.render(display, Sets.layered(120), request.withMethod(Method.FOVEATED))
        .stats()
        .tracedShare();
  }

  /** There every view meets the same points, and the central view has one at each lens's centre. */
  @Test
  void aPictureOnHexagonalLensesNeedsNoMoreRaysToBeRight() {
    Sets set = new Sets();
    Scene scene = set.card(0, 0, 0, 40, 40, set.speckles(8, 1)).scene();
    Display display = display("hexagonal", 400, 300);
    Raster full = Sets.render(display, scene, Sets.request(Method.FULL)).pixels();
    FrameRequest away =
        Sets.request(Method.FOVEATED).withGaze(EyeState.at(-5, 0.5)).withQuality(0.125);
    Frame frame = Sets.render(display, scene, away);
    assertThat(Sets.differing(full, frame.pixels(), 2)).isLessThan(0.001);
    assertThat(frame.stats().raysShaded()).isEqualTo(Lattice.of(display).holes());
  }

  @Test
  @Tag("slow")
  void theKernelsRunCleanOnHexagons(@TempDir Path folder) throws Exception {
    assertThat(Oclgrind.logOf(folder, Job.class, "")).isEmpty();
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      Display display = display("hexagonal", 33, 21);
      Renderer renderer = new Renderer(Sets.CONTEXT, display, Sets.layered(8), 1);
      Frame frame = Sets.kept(renderer.render(Sets.request(Method.FOVEATED)));
      try (RetinaSimulator retina = new RetinaSimulator(Sets.CONTEXT, display, 2)) {
        retina.look(frame.pixels(), Eye.centred(display));
        retina.focusAt(400);
      }
      System.out.println(Sets.CONTEXT.device().name());
    }
  }
}
