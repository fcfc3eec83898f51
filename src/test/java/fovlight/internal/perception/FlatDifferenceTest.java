package fovlight.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Response;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FlatDifferenceTest {
  @AutoClose private final Context context = new Context(Device.choose(null));

  private final FlatDifference metric =
      new FlatDifference(context, DisplayReader.load("monitor"), ViewingConditions.USUAL);

  private static Raster grey(int widthPx, int heightPx, int code) {
    Raster picture = Raster.blank(widthPx, heightPx);
    Arrays.fill(picture.pixels().array(), Raster.opaque(code, code, code));
    return picture;
  }

  @Test
  void theGazeCountsFromTheBottomLeft() {
    Raster reference = grey(400, 300, 128);
    Raster test = grey(400, 300, 128);
    test.set(80, 60, Raster.opaque(160, 160, 160));
    DifferenceModel everywhere =
        new DifferenceModel(context, new ViewingConditions(200, 0.2, 0, false, 1));
    double foveal =
        everywhere
            .compare(
                Luminance.of(reference, Response.SRGB),
                Luminance.of(test, Response.SRGB),
                new Stimuli(400, 600 * Math.toRadians(1) / 0.2767).sight(0))
            .thresholds();
    assertThat(metric.compare(reference, test, 0.2, 0.8).thresholds())
        .isCloseTo(foveal, withinPercentage(1));
    assertThat(metric.compare(reference, test, 0.2, 0.2).thresholds()).isLessThan(0.9 * foveal);
    assertThat(metric.compare(reference, test, 0.8, 0.8).thresholds()).isLessThan(0.9 * foveal);
  }

  @Test
  void anySizeWorks() {
    for (int[] size : new int[][] {{1, 1}, {1, 40}, {33, 1}, {2, 2}, {17, 31}, {1000, 3}}) {
      Raster black = grey(size[0], size[1], 0);
      assertThat(metric.compare(black, black, 0.5, 0.5).probability()).isZero();
      assertThat(metric.compare(black, grey(size[0], size[1], 255), 0.5, 0.5).thresholds())
          .isFinite()
          .isGreaterThan(1);
    }
  }
}
