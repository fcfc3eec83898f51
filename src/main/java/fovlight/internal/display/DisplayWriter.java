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
    Barrier barrier = display.barrier();
    out.heading("[barrier]");
    out.entry("pitch_mm", NumberText.plain(barrier.pitchMm()));
    out.entry("aperture_mm", NumberText.plain(barrier.apertureMm()));
    out.entry("gap_mm", NumberText.plain(barrier.gapMm()));
    out.entry("offset_mm", list(barrier.offsetXMm(), barrier.offsetYMm()));
    out.entry("rotation_deg", NumberText.plain(barrier.rotationDeg()));
    out.heading("[cover_glass]");
    out.entry("thickness_mm", NumberText.plain(display.glass().thicknessMm()));
    out.entry("index", NumberText.plain(display.glass().index()));
    out.heading("[eyebox]");
    out.entry("distance_mm", NumberText.plain(display.eyebox().distanceMm()));
    out.entry("centre_mm", list(display.eyebox().xMm(), display.eyebox().yMm()));
    display.panels().forEach(out::panel);
    return out.text.toString();
  }

  private void panel(Panel panel) {
    heading("[[panel]]");
    entry("size_px", list(panel.area().width(), panel.area().height()));
    entry("canvas_px", list(panel.area().left(), panel.area().top()));
    entry("pixel_pitch_mm", NumberText.plain(panel.pixelPitchMm()));
    entry("centre_mm", list(panel.pose().xMm(), panel.pose().yMm()));
    entry("rotation_deg", NumberText.plain(panel.pose().rotationDeg()));
    entry("gap_offset_mm", NumberText.plain(panel.pose().gapOffsetMm()));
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
