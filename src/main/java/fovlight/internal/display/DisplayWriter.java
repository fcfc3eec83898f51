package fovlight.internal.display;

import fovlight.internal.io.NumberText;
import fovlight.internal.io.TomlText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a display as the text that {@link DisplayReader} reads back unchanged. */
public final class DisplayWriter {
  private final StringBuilder text = new StringBuilder();

  private DisplayWriter() {}

  public static String toToml(Display display) {
    DisplayWriter out = new DisplayWriter();
    out.entry("version", DisplayReader.VERSION);
    out.entry("name", TomlText.quote(display.name()));
    Overlay overlay = display.overlay();
    if (overlay instanceof ApertureArray array) {
      out.array(array, display.glass());
    } else if (overlay instanceof Lenticular lenses) {
      out.calibration(lenses, display);
    } else if (overlay instanceof Quilt quilt) {
      out.quilt(quilt, display);
    } else {
      out.entry("type", TomlText.quote("flat"));
    }
    out.heading("[eyebox]");
    out.number("distance_mm", display.eyebox().distanceMm());
    out.entry("centre_mm", list(display.eyebox().xMm(), display.eyebox().yMm()));
    display.panels().forEach(panel -> out.panel(panel, overlay));
    return out.text.toString();
  }

  private void array(ApertureArray array, CoverGlass glass) {
    if (array instanceof Lenslets) {
      entry("type", TomlText.quote("lenslets"));
      heading("[lenslets]");
      entry("packing", TomlText.quote(array.packing().toString()));
      number("pitch_mm", array.pitchMm());
      number("focal_length_mm", array.focalLengthMm());
    } else {
      heading("[barrier]");
      number("pitch_mm", array.pitchMm());
      number("aperture_mm", array.apertureMm());
    }
    number("gap_mm", array.gapMm());
    entry("offset_mm", list(array.offsetXMm(), array.offsetYMm()));
    number("rotation_deg", array.rotationDeg());
    heading("[cover_glass]");
    number("thickness_mm", glass.thicknessMm());
    number("index", glass.index());
  }

  private void calibration(Lenticular lenses, Display display) {
    entry("type", TomlText.quote("looking-glass"));
    heading("[calibration]");
    number("pitch", lenses.lensesPerInch());
    number("slope", lenses.slope());
    number("center", lenses.centre());
    number("DPI", lenses.dpi());
    entry("screenW", display.widthPx());
    entry("screenH", display.heightPx());
    number("viewCone", lenses.viewConeDeg());
    entry("invView", lenses.invertsViews() ? 1 : 0);
    entry("flipImageX", lenses.flipsX() ? 1 : 0);
    entry("flipImageY", lenses.flipsY() ? 1 : 0);
    entry("flipSubp", lenses.flipsSubpixels() ? 1 : 0);
    entry("CellPatternMode", lenses.cellPattern());
    for (Lenticular.Cell cell : lenses.cells()) {
      heading("[[calibration.subpixelCells]]");
      for (int i = 0; i < cell.offsets().size(); i++) {
        number(LookingGlassCalibration.CELL_KEYS.get(i), cell.offsets().get(i));
      }
    }
  }

  private void quilt(Quilt quilt, Display display) {
    entry("type", TomlText.quote("quilt"));
    heading("[quilt]");
    entry("views", list(quilt.columns(), quilt.rows()));
    entry("size_px", list(display.widthPx(), display.heightPx()));
    number("aspect", quilt.aspect());
    number("screen_height_mm", quilt.screenHeightMm());
    number("view_cone_deg", quilt.viewConeDeg());
  }

  private void panel(Panel panel, Overlay overlay) {
    heading("[[panel]]");
    if (!(overlay instanceof Multiview)) {
      entry("size_px", list(panel.area().width(), panel.area().height()));
      number("pixel_pitch_mm", panel.pixelPitchMm());
    }
    if (overlay instanceof ApertureArray) {
      entry("canvas_px", list(panel.area().left(), panel.area().top()));
      entry("centre_mm", list(panel.pose().xMm(), panel.pose().yMm()));
      number("rotation_deg", panel.pose().rotationDeg());
      number("gap_offset_mm", panel.pose().gapOffsetMm());
    }
    entry("orientation_deg", panel.orientationDeg());
    if (!panel.monitor().isEmpty()) {
      entry("monitor", TomlText.quote(panel.monitor()));
    }
    entry("response", curve(panel.response().curve()));
    entry("gain", list(panel.response().gains()));
  }

  private static String curve(Response.Curve curve) {
    if (curve instanceof Response.GammaCurve power) {
      return NumberText.plain(power.gamma());
    }
    return curve instanceof Response.MeasuredCurve table ? list(table.levels()) : "\"srgb\"";
  }

  private void heading(String heading) {
    text.append('\n').append(heading).append('\n');
  }

  private void number(String key, double value) {
    entry(key, NumberText.plain(value));
  }

  private void entry(String key, Object value) {
    text.append(key).append(" = ").append(value).append('\n');
  }

  private static String list(double... numbers) {
    return list(Arrays.stream(numbers).boxed().toList());
  }

  private static String list(List<Double> numbers) {
    return numbers.stream().map(NumberText::plain).collect(Collectors.joining(", ", "[", "]"));
  }
}
