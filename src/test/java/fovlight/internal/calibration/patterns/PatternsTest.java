package fovlight.internal.calibration.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import org.junit.jupiter.api.Test;

class PatternsTest {
  private final Patterns patterns = new Patterns(DisplayReader.load("prototype"));

  @Test
  void namesSortInTheOrderOfShowing() {
    assertThat(patterns.names()).hasSize(27).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void fourStepsGiveThePositionBack() {
    for (Fringe fringe : patterns.fringes()) {
      double[] light = new double[Fringe.STEPS];
      for (int step = 0; step < light.length; step++) {
        int pixel = patterns.draw(fringe.first() + step).get(3, 3);
        light[step] = Srgb.toLinear(Raster.channel(pixel, 1) / 255.0);
      }
      assertThat(Math.atan2(light[1] - light[3], light[0] - light[2]))
          .isCloseTo(2 * Math.PI * 3.5 / fringe.periodPx(), within(0.01));
    }
  }

  @Test
  void halftonesLightTheirShareOfPixels() {
    ToneChart chart = patterns.chart();
    for (int tone = ToneChart.GREYS; tone < ToneChart.TONES; tone++) {
      int x = tone * chart.tilePx();
      int sum = chart.code(x, 0) + chart.code(x + 1, 0) + chart.code(x, 1) + chart.code(x + 1, 1);
      assertThat(sum / 1020.0).isEqualTo(ToneChart.halftoneLight(tone));
    }
  }
}
