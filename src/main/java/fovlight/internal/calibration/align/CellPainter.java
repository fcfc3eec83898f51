package fovlight.internal.calibration.align;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import org.joml.Vector2d;

/** Colours a panel's pixels by where the eyebox's centre sees them among the pinholes. */
record CellPainter(Display display, Panel panel, Raster canvas) {
  /**
   * The map from pixels to pinholes is taken as linear over this span. Only refraction bends it, by
   * far less than a pixel.
   */
  private static final int SPAN_PX = 128;

  private static final int REFRACTION_PASSES = 3;

  /** A colour from a fractional column and row of pinholes; whole numbers are cells' centres. */
  interface Shader {
    int colour(double column, double row);
  }

  /** The middle of the panel: a share of its width, from one share of its height to another. */
  Panel.Area part(double width, double top, double bottom) {
    Panel.Area area = panel.area();
    return new Panel.Area(
        area.left() + (int) (area.width() * (1 - width) / 2),
        area.top() + (int) (area.height() * top),
        (int) (area.width() * width),
        (int) (area.height() * (bottom - top)));
  }

  void paint(Panel.Area area, Shader shader) {
    int[] pixels = canvas.pixels().array();
    int right = area.left() + area.width();
    for (int y = area.top(); y < area.top() + area.height(); y++) {
      Vector2d from = crossing(area.left(), y);
      for (int x = area.left(); x < right; x += SPAN_PX) {
        Vector2d to = crossing(x + SPAN_PX, y);
        double columnStep = (to.x - from.x) / SPAN_PX;
        double rowStep = (to.y - from.y) / SPAN_PX;
        int start = y * canvas.widthPx() + x;
        int count = Math.min(SPAN_PX, right - x);
        for (int i = 0; i < count; i++) {
          pixels[start + i] = shader.colour(from.x + i * columnStep, from.y + i * rowStep);
        }
        from = to;
      }
    }
  }

  /** The codes that show this linear light on the panel. */
  int colour(double red, double green, double blue) {
    return Raster.opaque(code(0, red), code(1, green), code(2, blue));
  }

  private int code(int channel, double light) {
    return (int) Math.round(255 * panel.response().code(channel, light));
  }

  private Vector2d crossing(int x, int y) {
    Eyebox eye = display.eyebox();
    Vector2d reach = panel.pointMm(x + 0.5, y + 0.5).sub(eye.xMm(), eye.yMm());
    double depthMm = eye.distanceMm() + display.gapMm(panel);
    for (int pass = 0; pass < REFRACTION_PASSES && display.glass().thicknessMm() > 0; pass++) {
      double slopeSquared = reach.lengthSquared() / (depthMm * depthMm);
      depthMm = eye.distanceMm() + display.glass().airGapMm(display.gapMm(panel), slopeSquared);
    }
    reach.mul(eye.distanceMm() / depthMm);
    return display.barrier().holeAt(eye.xMm() + reach.x, eye.yMm() + reach.y);
  }
}
