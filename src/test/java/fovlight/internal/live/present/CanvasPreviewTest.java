package fovlight.internal.live.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.View;
import fovlight.internal.window.RasterDrawing;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class CanvasPreviewTest {
  private final PreviewMode mode = new CanvasPreview(DisplayReader.load("monitor"), null);

  @Test
  void theFinestChequerBecomesAnEvenGreyOfTheSameLight() {
    Raster canvas = Raster.blank(1920, 1080);
    Arrays.setAll(canvas.pixels().array(), i -> (i % 1920 + i / 1920) % 2 == 0 ? -1 : 0xFF000000);
    Raster seen = mode.see(canvas);
    for (int column = 5; column < seen.widthPx() - 5; column++) {
      // Half of white's light is code 188.
      assertThat(Raster.channel(seen.get(column, 300), 1)).isCloseTo(188, within(2));
    }
  }

  @Test
  void onlyWhatChangedIsCopiedAndScaledAgain() {
    Display display = DisplayReader.load("monitor");
    Raster canvas = Raster.blank(1920, 1080);
    List<Area> changed =
        List.of(new Area(0, 0, 64, 32), new Area(901, 333, 96, 32), new Area(1888, 1056, 32, 24));
    changed.forEach(area -> RasterDrawing.fill(canvas, area, -1));
    Raster expected = mode.see(canvas);
    RasterDrawing.fill(canvas, new Area(300, 700, 50, 50), -1);

    try (Context context = new Context(Device.choose(null))) {
      Buffer onDevice = context.upload("the canvas", canvas.pixels().array());
      for (boolean maps : new boolean[] {false, true}) {
        Raster read = new CanvasReader(context, display, maps).read(onDevice, changed);
        assertThat(read.get(310, 710)).isEqualTo(maps ? -1 : 0);
        Raster seen = RasterDrawing.refiltered(read, changed, Raster.blank(1158, 651));
        assertThat(
                IntStream.range(0, 1158 * 651)
                    .map(
                        i ->
                            Math.abs(
                                (seen.pixels().get(i) & 255) - (expected.pixels().get(i) & 255)))
                    .max()
                    .orElseThrow())
            .isLessThanOrEqualTo(1);
      }
    }
  }

  @Test
  void onAQuiltTheMiddleViewIsRinged() {
    Raster picture = Raster.blank(720, 720);
    View view = new View(new Vector3d(1), new Vector3d());
    new CanvasPreview(DisplayReader.load("quilt-16"), null)
        .ring(picture, FrameRequest.still(view, Method.FOVEATED, EyeState.at(0.4, 0.5)));
    int[] dots = IntStream.range(0, 720 * 720).filter(i -> picture.pixels().get(i) != 0).toArray();
    // It has 7 by 7 views.
    assertThat(IntStream.of(dots).map(i -> i % 720).average().orElseThrow())
        .isCloseTo(3.4 * 720 / 7, within(2.0));
    assertThat(IntStream.of(dots).map(i -> i / 720)).allMatch(row -> row > 308 && row < 412);
  }

  @Test
  void theRingsAreTheWindowAndItsBorder() {
    Raster picture = Raster.blank(1158, 651);
    View view = new View(new Vector3d(1), new Vector3d());
    mode.ring(picture, FrameRequest.still(view, Method.FOVEATED, EyeState.at(0.25, 0.6)));
    var radii =
        IntStream.range(0, 1158 * 651)
            .filter(i -> picture.pixels().get(i) != 0)
            .mapToDouble(
                i -> Math.hypot(i % 1158 + 0.5 - 289.5, Math.floorDiv(i, 1158) + 0.5 - 260.4))
            .map(px -> px * 1920 / 1158)
            .summaryStatistics();
    // 600 mm times tan(4.5 degrees), in pixels of 0.2767 mm.
    assertThat(radii.getMin()).isCloseTo(170.7, within(3.0));
    assertThat(radii.getMax()).isCloseTo(270.7, within(3.0));
  }
}
