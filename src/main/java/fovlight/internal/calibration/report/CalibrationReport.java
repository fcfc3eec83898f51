package fovlight.internal.calibration.report;

import static fovlight.internal.calibration.report.Html.number;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.calibration.fit.Calibration.Measurement;
import fovlight.internal.calibration.fit.Calibration.PanelLight;
import fovlight.internal.calibration.fit.Calibration.View;
import fovlight.internal.calibration.fit.Eyeboxes;
import fovlight.internal.display.Display;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;

/** A calibration as one HTML page that needs no other file. */
public final class CalibrationReport {
  private static final String STYLE =
      "body{font:15px/1.45 sans-serif;max-width:60em;margin:2em auto;padding:0 1em;color:#222}"
          + "table{border-collapse:collapse;margin:1em 0}"
          + "td,th{padding:.2em .8em;border-bottom:1px solid #ddd;text-align:right}"
          + "td:first-child,th:first-child{text-align:left}"
          + "figure{display:inline-block;margin:.5em 1em .5em 0;width:400px;font-size:13px}"
          + ".Good,.Usable,.Refused{padding:.8em}"
          + ".Good{background:#d9f0d9}.Usable{background:#fdf0c8}.Refused{background:#f8d4d4}";

  private final Html html;
  private final Display nominal;
  private final Measurement measurement;

  private CalibrationReport(Html html, Display nominal, Measurement measurement) {
    this.html = html;
    this.nominal = nominal;
    this.measurement = measurement;
  }

  public static String html(Calibration calibration) {
    String title = "Calibration of " + calibration.nominal().name();
    Verdict verdict = Verdict.of(calibration);
    Html html = new Html().markup("<!DOCTYPE html><html lang='en'><meta charset='utf-8'>");
    html.element("title", title).element("style", STYLE).element("h1", title);
    html.markup(
        "<p class='%s'><b>%s:</b> %s</p>", verdict.word(), verdict.word(), verdict.explanation());
    if (!calibration.warnings().isEmpty()) {
      html.element("h2", "Warnings").markup("<ul>");
      calibration.warnings().forEach(warning -> html.element("li", warning));
      html.markup("</ul>");
    }
    calibration
        .measurement()
        .map(m -> new CalibrationReport(html, calibration.nominal(), m))
        .ifPresent(CalibrationReport::sections);
    return html.markup("</html>").toString();
  }

  private void sections() {
    geometry();
    eyebox();
    light();
    residuals();
  }

  private void geometry() {
    html.element("h2", "Geometry")
        .tableHead("Quantity", "Nominal", "Measured", "Standard deviation");
    quantity("Pinhole pitch, mm", 6, d -> d.barrier().pitchMm());
    for (int i : panels()) {
      String panel = "Panel " + (i + 1);
      quantity(panel + " centre x, mm", 4, d -> d.panels().get(i).pose().xMm());
      quantity(panel + " centre y, mm", 4, d -> d.panels().get(i).pose().yMm());
      quantity(panel + " rotation, degrees", 4, d -> d.panels().get(i).pose().rotationDeg());
      quantity(panel + " gap, mm", 3, d -> d.gapMm(d.panels().get(i)));
    }
    for (int i : panels()) {
      for (int j : panels()) {
        if (i < j && !Double.isNaN(Eyeboxes.seamMm(nominal, i, j))) {
          quantity(
              "Seam of panels " + (i + 1) + " and " + (j + 1) + ", mm",
              3,
              d -> Eyeboxes.seamMm(d, i, j));
        }
      }
    }
    html.markup("</table>");
    html.element(
        "p",
        "Held at the nominal file's values, since photos cannot tell them: the pixel pitch, which is the unit of length; the barrier's offset and rotation, which define the axes; the aperture and the cover glass. Pinholes all look alike, so the origin is the one that leaves the panels nearest their nominal places. "
            + (measurement.scaleMeasured()
                ? "The scale in depth was measured."
                : "The scale in depth rests on the camera having stood at the nominal distance."));
  }

  private void eyebox() {
    html.element("h2", "Eyebox").tableHead("Quantity", "Nominal", "Measured", "Standard deviation");
    quantity("Viewing zone's side, mm", 2, Display::viewingZoneMm);
    quantity("Side free of neighbouring cells, mm", 2, Eyeboxes::clearSideMm);
    quantity("View spacing, mm", 3, Display::viewSpacingMm);
    html.markup("</table>").tableHead("Centre, mm", "x", "y", "Distance");
    var aim = measurement.display().eyebox();
    point("With the calibrated file", new Vector3d(aim.xMm(), aim.yMm(), aim.distanceMm()));
    for (int i : panels()) {
      point(
          "Panel " + (i + 1) + " with the nominal file",
          Eyeboxes.uncalibratedMm(nominal, measurement.display(), i));
    }
    measurement.views().forEach(view -> point("Camera at " + view.name(), view.cameraMm()));
    html.markup("</table>");
    ReportDrawings.eyebox(html, nominal, measurement);
  }

  private void light() {
    html.element("h2", "Light")
        .tableHead(
            "Panel",
            "White: red, green, blue",
            "Gains",
            "Light at codes 32, 64 ... 224",
            "Crosstalk");
    for (int i : panels()) {
      PanelLight light = measurement.light().get(i);
      html.row(
          String.valueOf(i + 1),
          list(light.brightness().stream()),
          list(measurement.display().panels().get(i).response().gains().stream()),
          list(light.greys().stream().filter(grey -> grey > 0 && grey < 1)),
          number(light.crosstalk(), 2));
    }
    html.markup("</table>");
    html.element(
        "p",
        "Crosstalk is the share of a pinhole's light that comes from other columns of pixels than the one behind it. It includes the width of the camera's pupil.");
  }

  private void residuals() {
    html.element("h2", "Residuals");
    html.element(
        "p",
        "The moire's residual is the error of the pinholes' places over the pixels, and a viewer sees it. The lens's residual is what the camera's model leaves over. Each dot is a patch that was seen.");
    html.tableHead("Position", "Patches", "Moire, px RMS", "Lens, px RMS");
    for (View view : measurement.views()) {
      html.row(
          view.name(),
          String.valueOf(view.misses().size()),
          number(view.moireRmsPx(), 3),
          number(view.lensRmsPx(), 3));
    }
    html.markup("</table>");
    measurement.views().forEach(view -> ReportDrawings.residuals(html, nominal, view));
  }

  private void quantity(String name, int decimals, ToDoubleFunction<Display> of) {
    html.row(
        name,
        number(of.applyAsDouble(nominal), decimals),
        number(of.applyAsDouble(measurement.display()), decimals),
        number(measurement.deviation(of), decimals + 2));
  }

  private void point(String name, Vector3d mm) {
    html.row(name, number(mm.x, 2), number(mm.y, 2), number(mm.z, 1));
  }

  private static String list(Stream<Double> values) {
    List<String> texts = values.map(value -> number(value, 3)).toList();
    return texts.isEmpty() ? number(Double.NaN, 0) : String.join(", ", texts);
  }

  private int[] panels() {
    return IntStream.range(0, nominal.panels().size()).toArray();
  }
}
