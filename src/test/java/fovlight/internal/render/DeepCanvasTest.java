package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.output.PanelCodes;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DeepCanvasTest {
  /** Its second panel has a gamma of 2, and a green gain of 0.64. */
  private static final Display DISPLAY = Sets.crooked(301, 203);

  @TempDir Path folder;

  private static Material glowing(double red, double green, double blue) {
    return new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, new Rgb(red, green, blue), -1, 0);
  }

  private static Sets wall(double red, double green, double blue) {
    return new Sets().card(0, 0, -50, 500, 500, glowing(red, green, blue));
  }

  private static RenderOptions options(CanvasFormat format) {
    return new RenderOptions(Shading.PLAIN, format, false);
  }

  private static Renderer renderer(Scene scene, CanvasFormat format) {
    return new Renderer(Sets.CONTEXT, DISPLAY, scene, options(format));
  }

  private static IntSummaryStatistics bits(Canvas canvas, int panel, int channel) {
    Panel.Area area = DISPLAY.panels().get(panel).area();
    return IntStream.range(0, area.width() * area.height())
        .map(
            i -> canvas.get(area.left() + i % area.width(), area.top() + i / area.width(), channel))
        .summaryStatistics();
  }

  private static void assertCodes(IntSummaryStatistics codes, double fraction) {
    assertThat((double) codes.getMin()).isCloseTo(65_535 * fraction, within(1.5));
    assertThat((double) codes.getMax()).isCloseTo(65_535 * fraction, within(1.5));
  }

  @Test
  void sixteenBitCodesFollowEachPanelsCurveInEveryMethod() {
    for (double[] light : new double[][] {{0.0001, 0.0041, 0.2}, {0.777, 0.03, 4}}) {
      try (Renderer renderer =
          renderer(wall(light[0], light[1], light[2]).scene(), CanvasFormat.CODES_16)) {
        for (Method method : DisplayKinds.methods(DISPLAY)) {
          Canvas canvas = renderer.render(Sets.request(method)).canvas();
          for (int channel = 0; channel < 3; channel++) {
            double shown = Math.min(1, light[channel]);
            assertCodes(bits(canvas, 0, channel), Srgb.fromLinear(shown));
            assertCodes(bits(canvas, 1, channel), Math.sqrt(shown * (channel == 1 ? 0.64 : 1)));
          }
        }
      }
    }
  }

  @Test
  void lightIsKeptAboveWhiteAndWithoutAResponseInEveryMethod() {
    double[] light = {4, 1000, 0x1p-20};
    try (Renderer renderer =
        renderer(wall(light[0], light[1], light[2]).scene(), CanvasFormat.LIGHT)) {
      for (Method method : DisplayKinds.methods(DISPLAY)) {
        Canvas canvas = renderer.render(Sets.request(method)).canvas();
        for (int i = 0; i < 6; i++) {
          IntSummaryStatistics halves = bits(canvas, i / 3, i % 3);
          assertThat(List.of(Half.light(halves.getMin()), Half.light(halves.getMax())))
              .containsOnly((float) light[i % 3]);
        }
      }
    }
  }

  @Test
  void aLampInThePeripheryHasNoDarkRim() {
    Scene scene = wall(0.5, 0.5, 0.5).card(-8, 0, -45, 4, 4, glowing(1e6, 1e6, 1e6)).scene();
    try (Renderer renderer = renderer(scene, CanvasFormat.LIGHT)) {
      FrameRequest aside = Sets.request(Method.FOVEATED).withGaze(EyeState.at(9, 0.5));
      IntSummaryStatistics halves = bits(renderer.render(aside).canvas(), 0, 0);
      assertThat(Half.light(halves.getMax())).isEqualTo(65_504);
      // The contrast filter may take 15% of the step from the wall to white.
      assertThat(Half.light(halves.getMin())).isGreaterThan(0.5f - 0.15f * 0.5f);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CODES_16", "LIGHT"})
  void theFileReadsBackAsTheEightBitPicture(CanvasFormat format) {
    Scene scene = Sets.layered(30);
    Path file = folder.resolve("deep");
    try (Renderer renderer = renderer(scene, format)) {
      CanvasFile.write(file, renderer.render(Sets.request(Method.FULL)).canvas(), Map.of());
    }
    Raster plain = Sets.render(DISPLAY, scene, Sets.request(Method.FULL)).pixels();
    assertThat(Sets.differing(PanelCodes.read(file, DISPLAY), plain, 1)).isZero();
  }

  @Test
  @Tag("slow")
  void theKernelsRunClean() throws Exception {
    assertThat(Oclgrind.logOf(folder, Job.class, "1")).isEmpty();
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      for (CanvasFormat format : List.of(CanvasFormat.CODES_16, CanvasFormat.LIGHT)) {
        Scene scene = wall(1, 1, 1).scene();
        int lanes = Integer.parseInt(args[0]);
        try (Renderer renderer =
            new Renderer(Sets.CONTEXT, Sets.crooked(9, 7), scene, options(format), lanes)) {
          Canvas canvas = renderer.render(Sets.request(Method.PAPER)).canvas();
          assertThat(canvas.get(17, 3, 2))
              .isEqualTo(format == CanvasFormat.LIGHT ? 0x3C00 : 0xFFFF);
        }
      }
      System.out.println(Sets.CONTEXT.device().name());
    }
  }
}
