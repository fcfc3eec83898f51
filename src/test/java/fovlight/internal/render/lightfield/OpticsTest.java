package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The full method against plain ray optics, on slats before and behind the barrier. */
class OpticsTest {
  private static final double NEAR_MM = 90;
  private static final double FAR_MM = -170;

  /** Red slats stand upright in front; green ones lie level behind. Both repeat every 10 mm. */
  private static Scene slats() {
    Sets set = new Sets();
    for (int i = -20; i <= 20; i++) {
      set.card(10 * i + 1.55, 0, NEAR_MM, 3.1, 900, Material.glowing(new Rgb(1, 0, 0)));
      set.card(0, 10 * i + 2.15, FAR_MM, 900, 4.3, Material.glowing(new Rgb(0, 0.25, 0)));
    }
    return set.scene();
  }

  private static int expected(double holeX, double holeY, double slopeX, double slopeY, int green) {
    double x = holeX + slopeX * NEAR_MM;
    double y = holeY + slopeY * FAR_MM;
    if (x - 10 * Math.floor(x / 10) < 3.1) {
      return Raster.opaque(255, 0, 0);
    }
    return Raster.opaque(0, y - 10 * Math.floor(y / 10) < 4.3 ? green : 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"prototype, 0.374", "prototype-300, 0.300"})
  void fullAgreesWithPlainRayOptics(String name, double pitch) {
    Raster image =
        Sets.render(DisplayReader.load(name), slats(), Sets.request(Method.FULL)).pixels();
    int agreeing = 0;
    for (int row = 0; row < 2560; row++) {
      for (int column = 0; column < 4320; column++) {
        double x = (column + 0.5 - 2160) * 0.05175;
        double y = (1280 - row - 0.5) * 0.05175;
        double holeX = Math.rint(x * 300 / 309.5 / pitch) * pitch;
        double holeY = Math.rint(y * 300 / 309.5 / pitch) * pitch;
        int colour = expected(holeX, holeY, (holeX - x) / 9.5, (holeY - y) / 9.5, 137);
        agreeing += colour == image.get(column, row) ? 1 : 0;
      }
    }
    System.out.printf("%s: %.4f%% of pixels agree%n", name, agreeing / 110592.0);
    assertThat(agreeing / (4320.0 * 2560)).isGreaterThanOrEqualTo(0.998);
  }

  @Test
  void aCrookedDisplayUnderGlassFollowsAMovedEye() {
    Display display = Sets.crooked(1501, 403);
    Eyebox moved = new Eyebox(-35, 20, 240);
    Raster image =
        Sets.render(
                display,
                slats(),
                new FrameRequest(
                    Sets.VIEW, 0, MethodSettings.of(Method.FULL), EyeState.LOST, moved, null))
            .pixels();
    Display aimed = display.withEyebox(moved);
    // The view puts the eye 300 units away, so a display millimetre is a little more than one.
    double scale = 300.0 / 280;
    Raster truth = Raster.blank(image.widthPx(), image.heightPx());
    for (int row = 0; row < image.heightPx(); row++) {
      for (int column = 0; column < image.widthPx(); column++) {
        Panel panel = aimed.panelAt(column, row).orElse(null);
        int colour = Raster.opaque(0, 0, 0);
        if (panel != null) {
          PixelRay ray = aimed.ray(panel, column, row);
          colour =
              expected(
                  ray.holeXMm() * scale,
                  ray.holeYMm() * scale,
                  (ray.eyeXMm() - ray.holeXMm()) / 240,
                  (ray.eyeYMm() - ray.holeYMm()) / 240,
                  column < 1501 ? 137 : 102);
        }
        truth.set(column, row, colour);
      }
    }
    assertThat(Sets.differing(image, truth, 0)).isLessThan(0.002);
  }
}
