package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import java.util.function.DoubleBinaryOperator;

/** Small displays, and elemental images of flat patterns by plain ray optics. */
public final class Analytic {
  public static final String PLAIN =
      """
      version = 1
      barrier = { pitch_mm = 0.374, aperture_mm = 0.12, gap_mm = 9.5 }
      eyebox = { distance_mm = 300 }
      panel = [{ size_px = [400, 300], pixel_pitch_mm = 0.05175 }]
      """;

  /** Everything that can be turned, moved or mismatched is. */
  public static final String CROOKED =
      """
      version = 1
      [barrier]
      pitch_mm = 0.4
      aperture_mm = 0.1
      gap_mm = 9
      offset_mm = [0.13, -0.07]
      rotation_deg = %s
      [cover_glass]
      thickness_mm = 3
      index = 1.49
      [eyebox]
      distance_mm = 280
      centre_mm = [60, -20]
      [[panel]]
      size_px = [200, 300]
      pixel_pitch_mm = 0.05
      centre_mm = [-5.6, 0.1]
      rotation_deg = 1
      gap_offset_mm = 0.4
      response = 1.8
      gain = [0.9, 0.8, 1]
      [[panel]]
      size_px = [240, 320]
      pixel_pitch_mm = 0.04
      centre_mm = [7, 0]
      rotation_deg = -12
      response = [0, 0.1, 0.4, 1]
      """;

  private Analytic() {}

  public static Display plain() {
    return DisplayReader.parse("plain", PLAIN);
  }

  public static Display crooked(double barrierDeg) {
    return DisplayReader.parse("crooked", CROOKED.replace("%s", String.valueOf(barrierDeg)));
  }

  /** A grey pattern, in linear light by x and y, on a plane this far from the eye. */
  public static Raster plane(Display display, double depthMm, DoubleBinaryOperator pattern) {
    Raster canvas = Raster.blank(display.widthPx(), display.heightPx());
    double along = depthMm / display.eyebox().distanceMm();
    for (Panel panel : display.panels()) {
      Panel.Area area = panel.area();
      for (int row = area.top(); row < area.top() + area.height(); row++) {
        for (int column = area.left(); column < area.left() + area.width(); column++) {
          PixelRay ray = display.ray(panel, column, row);
          double light =
              pattern.applyAsDouble(
                  ray.eyeXMm() + along * (ray.holeXMm() - ray.eyeXMm()),
                  ray.eyeYMm() + along * (ray.holeYMm() - ray.eyeYMm()));
          int pixel = Raster.opaque(0, 0, 0);
          for (int channel = 0; channel < 3; channel++) {
            pixel |= (int) Math.round(255 * panel.response().code(channel, light)) << (8 * channel);
          }
          canvas.set(column, row, pixel);
        }
      }
    }
    return canvas;
  }
}
