package fovlight.internal.render.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blur of Hussain et al. against its formula. */
class BlurTest {
  /** 31.4 pixels a degree, and 42 degrees to the right of a gaze near its left edge. */
  private static final Display STRIP = Monitors.of(1801, 81, 1 / 6.0);

  private static final double PIXELS_PER_DEG = Math.toRadians(1800);
  private static final EyeState GAZE = EyeState.at(50.5 / 1801, 0.5);

  private static int columnAt(double eccentricityDeg) {
    double angle = Math.atan(-850 / 1800.0) + Math.toRadians(eccentricityDeg);
    return (int) Math.round(900.5 + 1800 * Math.tan(angle));
  }

  /** An edge from black to white at this eccentricity and depth; the focus is at 300 mm. */
  private static double radiusPx(double eccentricityDeg, double depthMm, Blur blur) {
    // Half resolution treats odd and even columns differently.
    int column = columnAt(eccentricityDeg);
    return Math.hypot(radiusAt(column, depthMm, blur), radiusAt(column + 1, depthMm, blur))
        / Math.sqrt(2);
  }

  private static double radiusAt(int column, double depthMm, Blur blur) {
    double grow = depthMm / 300;
    Material black = Material.glowing(Rgb.BLACK);
    Sets set =
        new Sets()
            .card(-850 / 6.0, 0, 0, 1, 1, black)
            .card(0, 0, 300 - 1.0001 * depthMm, 9999, 999, black);
    set.card(
        ((column - 900.5) / 6 + 200) * grow,
        0,
        300 - depthMm,
        400 * grow,
        999,
        Material.glowing(Rgb.WHITE));
    Raster picture =
        Sets.render(STRIP, set.scene(), Monitors.blurred(blur).withGaze(GAZE)).pixels();
    return Monitors.discRadiusPx(Monitors.row(picture, 40, column, 30));
  }

  /** With K = 0.3 and s = 0.15; at 6000 mm the defocus is 0.95 degrees, and at 400 it is 0.25. */
  @ParameterizedTest
  @CsvSource({
    "3, 6000, 0",
    "7.5, 6000, 0.075",
    "15, 6000, 0.15",
    "25, 6000, 0.225",
    "36, 6000, 0.3",
    "36, 400, 0.25",
    "15, 400, 0.15",
    "36, 333.33, 0.1",
    "36, 300.01, 0"
  })
  void theBlurIsTheLesserOfDefocusAndFoveation(
      double eccentricityDeg, double depthMm, double blurDeg) {
    double expectedPx = blurDeg * PIXELS_PER_DEG;
    assertThat(radiusPx(eccentricityDeg, depthMm, new Blur(0.3, 0.15)))
        .isCloseTo(expectedPx, within(0.15 + 0.06 * expectedPx));
  }

  @Test
  void aSharpObjectHasNoHalo() {
    Sets set = new Sets().card(-850 / 6.0, 0, 0, 1, 1, Material.glowing(Rgb.BLACK));
    set.card(100 - 0.5 / 6, 0, 0, 200, 99, Material.glowing(Rgb.WHITE));
    Raster picture =
        Sets.render(STRIP, set.scene(), Monitors.blurred(new Blur(1, 0.4)).withGaze(GAZE)).pixels();
    assertThat(Monitors.row(picture, 40, 885, 13)).containsOnly(0);
    assertThat(Monitors.row(picture, 40, 913, 13)).containsOnly(1);
  }
}
