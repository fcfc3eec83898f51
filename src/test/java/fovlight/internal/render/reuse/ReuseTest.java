package fovlight.internal.render.reuse;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.LookingGlasses;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.flat.Monitors;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest {
  private static final Display DISPLAY = Sets.plain(400, 300);
  private static final Scene LAYERED = Sets.layered(30);
  private static final Reuse REUSE = new Reuse(false, 100_000);
  private static final FrameRequest STILL = Sets.request(Method.FOVEATED).withReuse(REUSE);

  private static Display display(String kind) {
    String glass = "version = 1\ncalibration = '''" + LookingGlasses.sized(203, 150) + "'''\n";
    return switch (kind) {
      case "panels" -> Sets.crooked(151, 203);
      case "monitor" -> Monitors.of(391, 221, 0.5);
      case "lenticular" -> DisplayReader.parse(kind, glass);
      default ->
          DisplayReader.parse(kind, glass + "quilt = {views = [3, 2], size_px = [250, 171]}");
    };
  }

  private static EyeState wandering(int frame) {
    return EyeState.at(0.618 * frame % 1, 0.414 * frame % 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"panels", "monitor", "lenticular", "quilt"})
  void aStillSceneConvergesToTheTruthAndRests(String kind) {
    Display display = display(kind);
    FrameRequest request = STILL.withSettings(DisplayKinds.of(display).usual());
    Raster truth = Sets.truth(display, LAYERED, request.withReuse(null));
    try (Renderer renderer = new Renderer(Sets.CONTEXT, display, LAYERED)) {
      assertThat(Sets.differing(truth, renderer.render(request).pixels(), 1)).isGreaterThan(0.01);
      for (int frame = 1; frame < 200 && !renderer.change().settled(); frame++) {
        renderer.render(request.withGaze(wandering(frame)));
      }
      Frame last = renderer.render(request.withGaze(EyeState.LOST));
      assertThat(Sets.differing(truth, last.pixels(), 1)).isLessThan(2e-4);
      assertThat(last.stats().raysTraced()).isZero();
      assertThat(renderer.change().areas()).isEmpty();
    }
  }

  @Test
  void refinementStartsAtTheGazeKeepsToItsRaysAndTellsWhatChanged() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.SMALL, Sets.layered(120))) {
      Raster before = renderer.render(STILL).pixels().copy();
      Frame after = renderer.render(STILL.withGaze(EyeState.at(0.9, 0.8)));
      assertThat(after.stats().raysTraced()).isBetween(100_000L, 100_000L + 4 * 32 * 32);
      List<Area> areas = renderer.change().areas();
      assertThat(areas).allMatch(area -> area.left() > 600 && area.top() < 500);
      int changed = 0;
      for (int i = 0; i < 1200 * 800; i++) {
        int column = i % 1200;
        int row = i / 1200;
        if (before.get(column, row) != after.pixels().get(column, row)) {
          changed++;
          assertThat(areas.stream().anyMatch(area -> area.contains(column, row))).isTrue();
        }
      }
      assertThat(changed).isGreaterThan(10_000);
    }
  }

  @Test
  void canvasesInTurnShowWhatOneCanvasWould() {
    try (Renderer one = new Renderer(Sets.CONTEXT, DISPLAY, LAYERED);
        Renderer several = new Renderer(Sets.CONTEXT, DISPLAY, LAYERED)) {
      List<Buffer> canvases =
          List.of(several.newCanvas(), several.newCanvas(), several.newCanvas());
      for (int frame = 0; frame < 30; frame++) {
        FrameRequest request = STILL.withGaze(wandering(frame)).withQuality(frame < 5 ? 1 : 2);
        Buffer canvas = canvases.get(frame * frame / 3 % 3);
        canvas.unmap();
        several.renderInto(request, canvas);
        Raster expected = one.render(request).pixels();
        assertThat(Sets.differing(expected, several.map(canvas).raster(), 0)).isZero();
      }
      assertThat(several.change().settled()).isTrue();
      canvases.forEach(Buffer::close);
    }
  }

  @Test
  void aMonitorsFoveaIsSharpAtOnceAfterASaccade() {
    Display display = Monitors.of(1600, 400, 0.5);
    Scene scene = Sets.layered(400);
    MethodSettings usual = DisplayKinds.of(display).usual();
    FrameRequest request = STILL.withSettings(usual).withReuse(new Reuse(false, 0));
    Raster full = Sets.render(display, scene, Sets.request(Method.FULL)).pixels();
    try (Renderer renderer = new Renderer(Sets.CONTEXT, display, scene)) {
      Raster before = renderer.render(request.withGaze(EyeState.at(0.1, 0.5))).pixels().copy();
      Raster after = renderer.render(request.withGaze(EyeState.at(0.8, 0.5))).pixels();
      assertThat(renderer.change().fresh()).isFalse();
      int wrongBefore = 0;
      for (int column = 1240; column < 1320; column++) {
        wrongBefore += before.get(column, 200) == full.get(column, 200) ? 0 : 1;
        assertThat(after.get(column, 200)).isEqualTo(full.get(column, 200));
      }
      assertThat(wrongBefore).isGreaterThan(20);
    }
  }

  @Test
  void aCutOrAChangedSettingShowsNothingStale() {
    View elsewhere = new View(new Vector3d(150, 20, 260), new Vector3d(3, 0, 0));
    FrameRequest cut =
        FrameRequest.still(elsewhere, Method.FOVEATED, STILL.gaze()).withReuse(REUSE);
    try (Renderer renderer = new Renderer(Sets.CONTEXT, DISPLAY, LAYERED)) {
      for (FrameRequest changed :
          List.of(
              cut,
              STILL.withQuality(0.25),
              STILL.withMethod(Method.FULL),
              STILL.withEyebox(new Eyebox(30, 0, 280)),
              STILL.withReuse(new Reuse(true, 100_000)))) {
        for (int frame = 0; frame < 4; frame++) {
          renderer.render(STILL);
        }
        Raster shown = renderer.render(changed).pixels();
        Raster afresh = Sets.render(DISPLAY, LAYERED, changed.withReuse(null)).pixels();
        assertThat(Sets.differing(afresh, shown, 0)).as("%s", changed).isZero();
      }
    }
  }

  @Test
  void theOtherMethodsAreNotRefined() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, DISPLAY, LAYERED)) {
      for (Method method : List.of(Method.FULL, Method.PAPER, Method.UNIFORM)) {
        FrameRequest request = STILL.withMethod(method);
        renderer.render(request);
        assertThat(renderer.render(request).stats().raysTraced()).isZero();
        FrameRequest aside = request.withGaze(EyeState.at(-3, 0.5));
        Raster afresh = Sets.render(DISPLAY, LAYERED, aside.withReuse(null)).pixels();
        assertThat(Sets.differing(afresh, renderer.render(aside).pixels(), 0)).isZero();
      }
    }
  }

  @Test
  void aMovingCameraCarriesItsSamplesAndComesCloserWithFewerRays() {
    Sets set = new Sets();
    set.card(0, 0, -30, 90, 90, set.speckles(300, 1));
    Scene scene = set.card(0, 0, 0, 4, 4, Material.glowing(Rgb.WHITE)).scene();
    try (Renderer renderer = new Renderer(Sets.CONTEXT, DISPLAY, scene);
        RetinalQuality quality = new RetinalQuality(Sets.CONTEXT, DISPLAY)) {
      FrameRequest request = STILL;
      Frame carried = null;
      for (int frame = 0; frame < 8; frame++) {
        Vector3d at = new Vector3d(0.31 * frame, 0.13 * frame, 0);
        View view = new View(new Vector3d(at).add(0, 0, 300), at);
        request = FrameRequest.still(view, Method.FOVEATED, EyeState.at(-6, 0.5)).withReuse(REUSE);
        carried = Sets.kept(renderer.render(request));
      }
      Frame afresh = renderer.render(request.withReuse(null));
      RetinalQuality.Seen truth = quality.see(Sets.truth(DISPLAY, scene, request.withReuse(null)));
      assertThat(carried.stats().raysTraced()).isLessThan(afresh.stats().raysTraced());
      assertThat(quality.compare(truth, carried.pixels(), -6, 0.5).peripheryDb())
          .isGreaterThan(quality.compare(truth, afresh.pixels(), -6, 0.5).peripheryDb());
    }
  }

  /** The card moves 0.7 mm a frame, which is nearly two pinholes, while the camera drifts. */
  @Test
  void aBrightCardAndItsShadowLeaveNoTrail() {
    Sets set = new Sets();
    set.card(-6, 3, 20, 3, 3, Material.glowing(Rgb.WHITE));
    Material speckles = set.speckles(200, 1);
    set.card(
        0,
        0,
        0,
        60,
        60,
        new Material(
            new Rgb(0.1, 0.1, 0.1), speckles.emissionTexture(), Rgb.BLACK, 1, Rgb.BLACK, -1, 0));
    set.lights.add(new Light.Sun(new Vector3d(0, 0.3, 1), Rgb.WHITE));
    Mesh card = set.meshes.get(0);
    set.motion =
        new Motion() {
          @Override
          public boolean moves(int meshIndex) {
            return meshIndex == 0;
          }

          @Override
          public Mesh pose(int meshIndex, double timeS) {
            float[] corners = card.positions().clone();
            for (int i = 0; i < corners.length; i += 3) {
              corners[i] += (float) (0.7 * timeS);
            }
            return new Mesh(corners, null, card.uvs(), null, card.indices(), card.material());
          }
        };
    Scene scene = set.scene();
    try (Renderer renderer = new Renderer(Sets.CONTEXT, DISPLAY, scene)) {
      Raster shown = null;
      FrameRequest request = STILL;
      for (int frame = 0; frame < 12; frame++) {
        View view = new View(new Vector3d(0.05 * frame, 0, 300), new Vector3d(0.05 * frame, 0, 0));
        request = new FrameRequest(view, frame, STILL.settings(), STILL.gaze(), null, null, REUSE);
        shown = renderer.render(request).pixels();
      }
      // The wall's codes run from 15 to 87, the card's are 255 and its shadow's 0.
      Raster afresh = Sets.render(DISPLAY, scene, request.withReuse(null)).pixels();
      assertThat(Sets.differing(afresh, shown, 14)).isZero();
    }
  }
}
