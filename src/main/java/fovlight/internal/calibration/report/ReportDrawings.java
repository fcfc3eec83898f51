package fovlight.internal.calibration.report;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.calibration.fit.Calibration.Measurement;
import fovlight.internal.calibration.fit.Calibration.Miss;
import fovlight.internal.calibration.fit.Calibration.View;
import fovlight.internal.calibration.fit.Eyeboxes;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3d;

/** The report's drawings, as inline SVG. */
final class ReportDrawings {
  private static final String CAMERA_COLOUR = "#14427a";
  private static final double LENS_SCALE_PX = 1;
  private static final double EYEBOX_VIEW = 400;

  private ReportDrawings() {}

  static void residuals(Html html, Display nominal, View view) {
    html.markup("<div>");
    map(html, nominal, view, "moire", Miss::moirePx, Calibration.BOUND_PX);
    map(html, nominal, view, "lens", Miss::lensPx, LENS_SCALE_PX);
    html.markup("</div>");
  }

  private static void map(
      Html html,
      Display nominal,
      View view,
      String kind,
      ToDoubleFunction<Miss> missPx,
      double fullPx) {
    double radiusPx = 0.42 * new Patterns(nominal).fine(0).periodPx();
    html.markup(
        "<figure><svg role='img' width='400' height='%d' viewBox='0 0 %d %d'>",
        400 * nominal.heightPx() / nominal.widthPx(), nominal.widthPx(), nominal.heightPx());
    for (Panel panel : nominal.panels()) {
      Panel.Area area = panel.area();
      html.markup(
          "<rect x='%d' y='%d' width='%d' height='%d' fill='#ccc' stroke='#fff' stroke-width='%.0f'/>",
          area.left(), area.top(), area.width(), area.height(), radiusPx / 4);
    }
    for (Miss miss : view.misses()) {
      double share = Math.min(1, missPx.applyAsDouble(miss) / fullPx);
      int pale = (int) (255 * (1 - share));
      html.markup(
          "<circle cx='%.0f' cy='%.0f' r='%.0f' fill='#%02x%02x%02x'/>",
          miss.canvasX(), miss.canvasY(), radiusPx, (int) (255 - 75 * share), pale, pale);
    }
    html.markup(
        "</svg><figcaption>%s, %s: white is 0, dark red %.2f px or more</figcaption></figure>",
        view.name(), kind, fullPx);
  }

  static void eyebox(Html html, Display nominal, Measurement measurement) {
    Display display = measurement.display();
    double reachMm =
        1.25
            * Math.max(
                display.viewingZoneMm() / 2,
                measurement.views().stream()
                    .map(View::cameraMm)
                    .mapToDouble(
                        at ->
                            Math.max(
                                Math.abs(at.x - display.eyebox().xMm()),
                                Math.abs(at.y - display.eyebox().yMm())))
                    .max()
                    .orElse(0));
    double scale = EYEBOX_VIEW / 2 / reachMm;
    html.markup(
        "<figure><svg role='img' width='400' height='400' viewBox='-200 -200 400 400' font-size='12' text-anchor='middle'>");
    square(html, scale * display.viewingZoneMm(), "#e8eef6");
    square(html, scale * Eyeboxes.clearSideMm(display), "#c4d6ee");
    for (View view : measurement.views()) {
      mark(html, display, scale, view.cameraMm(), view.name(), CAMERA_COLOUR);
    }
    for (int i = 0; i < display.panels().size(); i++) {
      mark(
          html,
          display,
          scale,
          Eyeboxes.uncalibratedMm(nominal, display, i),
          "panel " + (i + 1),
          "#b40000");
    }
    html.markup(
        "</svg><figcaption>The viewing zone and its clear part. Blue: the camera's positions. Red: where each panel would aim without calibration.</figcaption></figure>");
  }

  private static void square(Html html, double side, String fill) {
    html.markup(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        -side / 2, -side / 2, side, side, fill);
  }

  private static void mark(
      Html html, Display display, double scale, Vector3d atMm, String label, String colour) {
    double x = scale * (atMm.x - display.eyebox().xMm());
    double y = scale * (display.eyebox().yMm() - atMm.y);
    html.markup(
        "<g fill='%s'><circle cx='%.1f' cy='%.1f' r='4'/><text x='%.1f' y='%.1f'>%s</text></g>",
        colour, x, y, x, colour.equals(CAMERA_COLOUR) ? y - 8 : y + 16, label);
  }
}
