package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.image.Raster;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Frame;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FoveationTest {
  private static final Display WIDE = Sets.plain(2400, 1100);
  private static final Scene LAYERED = Sets.layered(120);
  private static final FrameRequest FOVEATED = Sets.request(Method.FOVEATED);

  /**
   * Strong texture behind silhouettes is the method's worst case. Quality 1 leaves an error there,
   * and quality 4 traces it away.
   */
  static final double DEFAULT_DB = 34;

  private static RetinalQuality.Score score(Display display, Raster truth, Raster test) {
    try (RetinalQuality quality = new RetinalQuality(Sets.CONTEXT, display)) {
      return quality.compare(quality.see(truth), test, 0.5, 0.5);
    }
  }

  @Test
  void paperShadesAFifthOfTheRaysForAFlatPlane() {
    Scene plane = new Sets().card(0, 0, 0, 900, 900, Material.glowing(Rgb.WHITE)).scene();
    FrameStats stats = Sets.render(Sets.PROTOTYPE, plane, Sets.request(Method.PAPER)).stats();
    double share = (double) stats.raysShaded() / stats.raysFull();
    System.out.printf("paper, flat plane: %.2f%% shaded%n", 100 * share);
    assertThat(share).isCloseTo(0.193, within(0.015));
  }

  @Test
  void aPlainWallKeepsItsExactColourAtAnyDepth() {
    for (double z = -3000; z < 280; z = z * 0.6 + 113) {
      Scene wall =
          new Sets().card(0, 0, z, 9000, 9000, Material.glowing(new Rgb(0.5, 0.002, 1))).scene();
      for (Method method : List.of(Method.FOVEATED, Method.PAPER)) {
        int[] pixels =
            Sets.render(Sets.plain(200, 120), wall, Sets.request(method)).pixels().pixels().array();
        assertThat(pixels).as("%s at z = %s", method, z).containsOnly(Raster.opaque(188, 7, 255));
      }
    }
  }

  @Test
  void foveatedBeatsUniformInTheFoveaWithTheSameRays() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, LAYERED)) {
      Raster truth = Sets.truth(WIDE, LAYERED, FOVEATED);
      Frame foveated = Sets.kept(renderer.render(FOVEATED));
      Frame uniform = renderer.render(Sets.request(Method.UNIFORM));
      assertThat(uniform.stats().tracedShare())
          .isCloseTo(foveated.stats().tracedShare(), within(0.005));
      RetinalQuality.Score score = score(WIDE, truth, foveated.pixels());
      assertThat(score.foveaDb())
          .isGreaterThan(DEFAULT_DB)
          .isGreaterThan(score(WIDE, truth, uniform.pixels()).foveaDb() + 3);
      assertThat(score.peripheryDb()).isGreaterThan(30);
      FrameStats aside = renderer.render(FOVEATED.withGaze(EyeState.at(3, 0.5))).stats();
      assertThat(foveated.stats().raysTraced()).isGreaterThan(4 * aside.raysTraced());
      Raster finer = renderer.render(FOVEATED.withQuality(4)).pixels();
      assertThat(score(WIDE, truth, finer).foveaDb()).isGreaterThan(40);
    }
  }

  @Test
  void moreQualityTakesMoreRaysAndComesCloser() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.SMALL, LAYERED)) {
      Raster truth = Sets.truth(Sets.SMALL, LAYERED, FOVEATED);
      Frame low = Sets.kept(renderer.render(FOVEATED.withQuality(0.25)));
      Frame high = renderer.render(FOVEATED.withQuality(4));
      assertThat(high.stats().raysTraced()).isGreaterThan(2 * low.stats().raysTraced());
      double lowDb = score(Sets.SMALL, truth, low.pixels()).foveaDb();
      assertThat(score(Sets.SMALL, truth, high.pixels()).foveaDb()).isGreaterThan(lowDb + 6);
    }
  }

  @Test
  void theSameInputGivesTheSamePixelsAndAGazeOnePixelOffNearlySo() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, LAYERED)) {
      Raster first = renderer.render(FOVEATED).pixels().copy();
      Raster nudged =
          renderer.render(FOVEATED.withGaze(EyeState.at(0.5 + 1 / 2400.0, 0.5))).pixels();
      assertThat(Sets.differing(first, nudged, 1)).isLessThan(0.002);
      renderer.render(Sets.request(Method.PAPER).withGaze(EyeState.at(0.1, 0.9)));
      assertThat(Sets.differing(first, renderer.render(FOVEATED).pixels(), 0)).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void narrowerLanesDrawTheSamePicture(int lanes) {
    Display display = Sets.crooked(301, 203);
    Scene scene = Sets.layered(40);
    try (Renderer wide = new Renderer(Sets.CONTEXT, display, scene);
        Renderer narrow = new Renderer(Sets.CONTEXT, display, scene, lanes)) {
      for (Method method : DisplayKinds.methods(display)) {
        FrameRequest request = Sets.request(method).withGaze(EyeState.at(-0.4, 0.5));
        Frame expected = wide.render(request);
        Frame actual = narrow.render(request);
        assertThat(Sets.differing(expected.pixels(), actual.pixels(), 1)).isLessThan(1e-4);
        assertThat(actual.stats().tracedShare())
            .isCloseTo(expected.stats().tracedShare(), within(1e-3));
      }
    }
  }

  @Test
  void reconstructionHoldsOnACrookedDisplayWithAMovedEye() {
    Display display = Sets.crooked(601, 803);
    Eyebox moved = new Eyebox(40, -25, 230);
    FrameRequest request =
        new FrameRequest(
            Sets.VIEW, 0, MethodSettings.of(Method.FOVEATED), EyeState.at(0.5, 0.5), moved, null);
    Raster truth = Sets.truth(display, LAYERED, request);
    Raster foveated = Sets.render(display, LAYERED, request.withQuality(4)).pixels();
    assertThat(score(display.withEyebox(moved), truth, foveated).foveaDb()).isGreaterThan(40);
  }

  @ParameterizedTest
  @CsvSource({"FULL, 230", "FULL, 450", "FOVEATED, 230", "FOVEATED, 300", "FOVEATED, 450"})
  void anObjectIsSharpestWhenTheFocusIsAtItsDepth(Method method, double depthMm) {
    Sets set = new Sets();
    set.card(0, 0, 300 - depthMm, depthMm / 3, depthMm / 3, set.speckles(100, 3));
    Raster image = Sets.render(Sets.SMALL, set.scene(), Sets.request(method)).pixels();
    try (RetinaSimulator retina = new RetinaSimulator(Sets.CONTEXT, Sets.SMALL, 24)) {
      retina.look(image, Eye.centred(Sets.SMALL));
      List<Double> focuses = List.of(200.0, 230.0, 260.0, 300.0, 360.0, 450.0, 620.0);
      assertThat(focuses.stream().max(Comparator.comparing(mm -> sharpness(retina.focusAt(mm)))))
          .contains(depthMm);
    }
  }

  private static double sharpness(Raster image) {
    double sum = 0;
    for (int row = 15; row < image.heightPx() - 15; row++) {
      for (int column = 15; column < image.widthPx() - 15; column++) {
        sum +=
            Math.pow(
                Raster.channel(image.get(column, row), 1)
                    - Raster.channel(image.get(column + 1, row), 1),
                2);
      }
    }
    return sum;
  }

  /** Along a straight edge every error points the same way, so the retina cannot average it out. */
  @Test
  void straightSilhouettesHoldInTheFovea() {
    Sets set = new Sets().card(0, 0, -900, 900, 900, Material.glowing(new Rgb(0.2, 0.2, 0.2)));
    for (int i = -2; i <= 2; i++) {
      set.card(i * 9.3, 0, i * 23 + 5, 4, 30, Material.glowing(new Rgb(0.01, 0.02, 0.07)));
    }
    Raster truth = Sets.truth(Sets.SMALL, set.scene(), FOVEATED);
    Raster foveated = Sets.render(Sets.SMALL, set.scene(), FOVEATED).pixels();
    assertThat(score(Sets.SMALL, truth, foveated).foveaDb()).isGreaterThan(45);
  }

  /** On the barrier only gloss makes one view differ from another. */
  @Test
  void aHighlightStillMovesWithTheViewInTheFovea() {
    Sets set = new Sets();
    set.card(
        0,
        0,
        0,
        900,
        900,
        new Material(
            new Rgb(0.1, 0.1, 0.1), -1, new Rgb(0.002, 0.002, 0.002), 3000, Rgb.BLACK, -1, 0));
    set.lights.add(new Light.Sun(new Vector3d(0, 0, 1), Rgb.WHITE));
    Raster truth = Sets.truth(Sets.SMALL, set.scene(), FOVEATED);
    Raster foveated = Sets.render(Sets.SMALL, set.scene(), FOVEATED).pixels();
    // The two sides of one cell, on the highlight's flank.
    int across = (truth.get(776, 400) & 255) - (truth.get(782, 400) & 255);
    assertThat(across).isGreaterThan(40);
    assertThat((foveated.get(776, 400) & 255) - (foveated.get(782, 400) & 255))
        .isGreaterThan(across * 2 / 3);
    assertThat(score(Sets.SMALL, truth, foveated).foveaDb()).isGreaterThan(40);
  }

  @Test
  void aKnownPupilSavesRaysAndALostGazeSpreadsThem() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.SMALL, LAYERED)) {
      EyeState gaze = new EyeState(0.5, 0.5, 3, 0, true, true);
      FrameRequest.PupilPosition pupil = new FrameRequest.PupilPosition(1, 0, 0.5);
      Frame anywhere = Sets.kept(renderer.render(FOVEATED.withQuality(4).withGaze(gaze)));
      Frame known =
          Sets.kept(renderer.render(FOVEATED.withQuality(4).withGaze(gaze).withPupil(pupil)));
      assertThat(known.stats().tracedShare()).isLessThan(0.7 * anywhere.stats().tracedShare());
      try (RetinaSimulator retina = new RetinaSimulator(Sets.CONTEXT, Sets.SMALL, 24)) {
        retina.look(anywhere.pixels(), new Eye(1, 0, 300, 3));
        Raster expected = retina.focusAt(400).copy();
        retina.look(known.pixels(), new Eye(1, 0, 300, 3));
        assertThat(Sets.differing(expected, retina.focusAt(400), 4)).isLessThan(0.02);
      }
      renderer.render(FOVEATED.withGaze(EyeState.LOST));
      assertThat(((LatticePictures) renderer.plan()).blockShares())
          .containsOnly(5 / Math.pow(Sets.SMALL.cellPx(), 2));
    }
  }
}
