package fovlight.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LensletRetinaTest {
  private static final Context CONTEXT = new Context(Device.choose(null));

  @AfterAll
  static void close() {
    CONTEXT.close();
  }

  private static Display display(String lenslets) {
    return DisplayReader.parse(
        "lenslets",
        """
        version = 1
        lenslets = { pitch_mm = 0.4, gap_mm = 9, %s }
        eyebox = { distance_mm = 300 }
        panel = { size_px = [400, 300], pixel_pitch_mm = 0.05 }
        """
            .formatted(lenslets));
  }

  /** In focus; focused on the eye, where the patch is a point; too weak; and too strong. */
  @ParameterizedTest
  @ValueSource(doubles = {9, 9 * 300.0 / 309, 14, 6.5})
  void eachLensAgreesWithManyRaysThroughItsFace(double focalLengthMm) {
    Raster noise = Raster.blank(400, 300);
    noise.pixels().put(0, new Random(1).ints(400 * 300).toArray());
    try (RetinaSimulator simulator =
        new RetinaSimulator(CONTEXT, display("focal_length_mm = " + focalLengthMm), 1)) {
      // From here no lens's centre is seen within 0.02 pixels of a pixel's edge.
      simulator.look(noise, new Eye(2.633, -1.367, 300, 0));
      float[] colours = simulator.coloursAt(300);
      RetinaGrid grid = simulator.grid();
      int rays = 100;
      for (int row = 2; row < grid.heightPx() - 2; row += 7) {
        for (int column = 2; column < grid.widthPx() - 2; column += 3) {
          double sum = 0;
          for (int i = 0; i < rays * rays; i++) {
            double offX = 0.4 * ((i % rays + 0.5) / rays - 0.5);
            double offY = 0.4 * ((Math.floorDiv(i, rays) + 0.5) / rays - 0.5);
            double x = grid.xMm(column) + offX;
            double y = grid.yMm(row) + offY;
            x += 9 * ((x - 2.633) / 300 - offX / focalLengthMm);
            y += 9 * ((y + 1.367) / 300 - offY / focalLengthMm);
            int pixel = noise.get((int) (200 + x / 0.05), (int) (150 - y / 0.05));
            sum += Srgb.toLinear(Raster.channel(pixel, 0) / 255.0);
          }
          assertThat(Srgb.toLinear(colours[3 * (row * grid.widthPx() + column)]))
              .isCloseTo(sum / (rays * rays), within(0.015));
        }
      }
    }
  }

  @Test
  void aPlaneInFocusLooksLikeItsPatternThroughHexagons() {
    Display display = display("packing = 'hexagonal', rotation_deg = 20, offset_mm = [0.1, 0.2]");
    DoubleBinaryOperator waves = (x, y) -> 0.5 + 0.4 * Math.sin(0.6 * x + 0.4 * y);
    try (RetinaSimulator simulator = new RetinaSimulator(CONTEXT, display, 24)) {
      simulator.look(Analytic.plane(display, 200, waves), new Eye(1, -1, 300, 6));
      float[] colours = simulator.coloursAt(200);
      RetinaGrid grid = simulator.grid();
      for (int row = 6; row < grid.heightPx() - 6; row++) {
        for (int column = 6; column < grid.widthPx() - 6; column++) {
          double sharp =
              waves.applyAsDouble(1 + (grid.xMm(column) - 1) / 1.5, (grid.yMm(row) + 1) / 1.5 - 1);
          assertThat(Srgb.toLinear(colours[3 * (row * grid.widthPx() + column)]))
              .isCloseTo(sharp, within(0.015));
        }
      }
    }
  }
}
