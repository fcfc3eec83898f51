package fovlight.internal.render.flat;

import static fovlight.internal.render.flat.Monitors.WIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flat monitors: their rays, and the savings in resolution and occlusion. */
public class FlatTest {
  private static final Scene LAYERED = Sets.layered(120);
  private static final Material WHITE = Material.glowing(Rgb.WHITE);

  /** 600 pixels to the eye, and 4.5 degrees. */
  private static final double WINDOW_PX = 47.22;

  @Test
  void theWindowHasThePapersDiameter() {
    assertThat(2 * FovealWindow.DEFAULT.innerRadiusPx(6.23, 600, 0)).isCloseTo(588.4, within(0.05));
    FrameRequest request = Sets.request(Method.FOVEATED);
    assertThat(2 * WindowRecord.of(DisplayReader.load("monitor-4k"), request).innerPx())
        .isCloseTo(588.4, within(0.05));
    assertThat(new FovealWindow(9, 20, 100).innerRadiusPx(6.23, 600, 0))
        .isCloseTo(314.2, within(0.05));
  }

  @Test
  void aCardLiesWherePerspectivePutsIt() {
    // Twice as far as the screen: from 10.1 to 30.1 mm right of its centre, and 5.1 to 15.1 up.
    Scene scene = new Sets().card(40.2, 20.2, -300, 40, 20, WHITE).scene();
    Frame frame = Sets.render(WIDE, scene, Sets.request(Method.FULL));
    for (int y = 0; y < 221; y++) {
      for (int x = 0; x < 391; x++) {
        boolean inside =
            Math.abs((x - 195) * 0.5 - 20.1) < 10 && Math.abs((110 - y) * 0.5 - 10.1) < 5;
        assertThat(frame.pixels().get(x, y)).isEqualTo(inside ? -1 : Raster.opaque(0, 0, 0));
      }
    }
    assertThat(frame.stats().raysTraced()).isEqualTo(391 * 221);
  }

  @Test
  void lowerResolutionLeavesTheWindowExactAndCostsItsArea() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, LAYERED)) {
      Raster full = renderer.render(Sets.request(Method.FULL)).pixels().copy();
      double error = Double.POSITIVE_INFINITY;
      for (double level : new double[] {0.25, 0.5, 0.75}) {
        Frame frame = renderer.render(Monitors.saving(PeripheralLod.RESOLUTION, level));
        assertThat(Monitors.difference(full, frame.pixels(), 0, WINDOW_PX)).isZero();
        double outside = Monitors.difference(full, frame.pixels(), WINDOW_PX + 12, 999);
        assertThat(outside).isPositive().isLessThan(error);
        error = outside;
        double fine = Math.PI * Math.pow(WINDOW_PX + 12, 2);
        double coarse = (391 * 221 - Math.PI * WINDOW_PX * WINDOW_PX) * level * level;
        assertThat((double) frame.stats().raysTraced())
            .isBetween(fine + coarse, 1.15 * (fine + coarse));
        Frame uniform =
            renderer.render(
                Monitors.saving(PeripheralLod.RESOLUTION, level).withMethod(Method.UNIFORM));
        assertThat((double) uniform.stats().raysTraced())
            .isCloseTo(fine + coarse, withinPercentage(2));
      }
      Frame lost =
          renderer.render(Monitors.saving(PeripheralLod.RESOLUTION, 0.25).withGaze(EyeState.LOST));
      assertThat(lost.pixels()).isEqualTo(full);
    }
  }

  /** Interpolation is exact on a ramp, so any shift or seam would show. */
  @Test
  void noMethodMovesOrTearsASmoothPicture() {
    Raster ramp = Raster.blank(256, 256);
    IntStream.range(0, 256 * 256)
        .forEach(i -> ramp.pixels().put(i, Raster.opaque(i % 256, i / 256, 99)));
    Sets set = new Sets();
    set.card(
        0,
        0,
        0,
        230,
        140,
        new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, Rgb.WHITE, set.texture(ramp), 0));
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, set.scene())) {
      Raster full = renderer.render(Sets.request(Method.FULL)).pixels().copy();
      for (EyeState gaze :
          List.of(
              EyeState.at(0.5, 0.5),
              EyeState.at(0.03, 0.9),
              EyeState.at(1, 0),
              EyeState.at(-40, 3))) {
        for (FrameRequest request :
            List.of(Monitors.saving(PeripheralLod.RESOLUTION, 0.37), Sets.request(Method.HYBRID))) {
          Raster picture = renderer.render(request.withGaze(gaze)).pixels();
          assertThat(Sets.differing(full, picture, 1))
              .as("%s at %s", request.method(), gaze)
              .isLessThan(0.01);
          assertThat(Sets.differing(full, picture, 3)).isZero();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void aFrameDependsOnNeitherLanesNorTheFramesBefore(int lanes) {
    List<FrameRequest> requests = everyKind();
    try (Renderer used = new Renderer(Sets.CONTEXT, WIDE, LAYERED, lanes)) {
      for (FrameRequest request : requests) {
        used.render(request.withGaze(EyeState.at(0.9, 0.2)));
      }
      for (FrameRequest request : requests) {
        Frame fresh = Sets.render(WIDE, LAYERED, request);
        Frame frame = used.render(request);
        assertThat(Sets.differing(fresh.pixels(), frame.pixels(), 1))
            .as(request.toString())
            .isLessThan(2e-4);
        assertThat(frame.stats().raysShaded())
            .isCloseTo(fresh.stats().raysShaded(), withinPercentage(0.1));
      }
    }
  }

  /** Filters read a little past their samples, with no weight. That must never meet a NaN. */
  @Test
  void theHybridMethodLeavesNothingThatSpoilsALaterFrame() {
    Display even = Monitors.of(400, 224, 0.5);
    Sets set = new Sets().card(0, 0, 0, 2, 2, WHITE);
    Scene scene = set.card(-151, 0, 5, 300, 300, WHITE).card(151, 0, 5, 300, 300, WHITE).scene();
    try (Renderer renderer = new Renderer(Sets.CONTEXT, even, scene)) {
      FrameRequest blurred = Monitors.blurred(new Blur(1, 0.5));
      Raster before = renderer.render(blurred).pixels().copy();
      renderer.render(Sets.request(Method.HYBRID).withQuality(0.125));
      assertThat(Sets.differing(before, renderer.render(blurred).pixels(), 0)).isZero();
    }
  }

  public static List<FrameRequest> everyKind() {
    Map<PeripheralLod, Double> levels =
        Map.of(PeripheralLod.RESOLUTION, 0.6, PeripheralLod.OCCLUSION, 4.0);
    PeripherySettings all =
        new PeripherySettings(new FovealWindow(9, 0, 3), levels, false, false, new Blur(1, 0.5));
    return List.of(
        Monitors.hybrid(8, true, true).withGaze(EyeState.at(0.3, 0.6)),
        Sets.request(Method.FOVEATED).withFoveation(all).withGaze(EyeState.at(0.3, 0.6)),
        Sets.request(Method.FULL));
  }

  /** Two white walls that meet at a right angle, straight ahead, under ambient light alone. */
  private static Scene corner() {
    Sets set = new Sets();
    set.ambient = Rgb.WHITE;
    float[] corners = {-150, -200, 150, 0, -200, 0, 0, 200, 0, -150, 200, 150};
    set.add(corners, null, new int[] {0, 1, 2, 0, 2, 3}, Material.matte(Rgb.WHITE));
    corners = new float[] {150, -200, 150, 0, -200, 0, 0, 200, 0, 150, 200, 150};
    return set.add(corners, null, new int[] {0, 2, 1, 0, 3, 2}, Material.matte(Rgb.WHITE)).scene();
  }

  @Test
  void aCreaseLosesHalfItsAmbientLightAndAnOpenWallNone() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, corner())) {
      Raster plain = renderer.render(Sets.request(Method.FULL)).pixels().copy();
      Raster shaded =
          renderer
              .render(Monitors.saving(PeripheralLod.OCCLUSION, 4).withMethod(Method.FULL))
              .pixels();
      double before = 0;
      for (int fromCrease : new int[] {2, 12, 24, 90}) {
        int x = 195 + fromCrease;
        double open =
            IntStream.range(80, 140)
                .mapToDouble(y -> Monitors.light(shaded, x, y, 0) / Monitors.light(plain, x, y, 0))
                .average()
                .orElseThrow();

        assertThat(open).isGreaterThan(before);
        if (before == 0) {
          assertThat(open).isCloseTo(0.5, within(0.1));
        }
        before = open;
      }
      assertThat(before).isEqualTo(1);
    }
  }

  @Test
  void fewerOcclusionSamplesChangeOnlyThePeriphery() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, WIDE, corner())) {
      Raster full =
          renderer
              .render(Monitors.saving(PeripheralLod.OCCLUSION, 4).withMethod(Method.FULL))
              .pixels()
              .copy();
      double error = Double.POSITIVE_INFINITY;
      for (double samples : new double[] {4, 16, 64}) {
        Raster picture =
            renderer.render(Monitors.saving(PeripheralLod.OCCLUSION, samples)).pixels();
        assertThat(Monitors.difference(full, picture, 0, WINDOW_PX)).isZero();
        double outside = Monitors.difference(full, picture, WINDOW_PX + 12, 999);
        assertThat(outside).isPositive().isLessThan(0.6 * error);
        error = outside;
      }
    }
  }
}
