package fovlight.internal.display;

import fovlight.internal.io.TomlSection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the tables that every kind of display file has: its panels and its eyebox. */
final class PanelReader {
  static final int MAX_SIDE_PX = 32_768;
  static final long MAX_PIXELS = 1L << 28;
  static final double MAX_MM = 100_000;

  private static final int MAX_PANELS = 64;

  private PanelReader() {}

  /** A point of the display's plane, by default its centre. */
  static double[] point(TomlSection section, String key, double maxMm) {
    return section.numbers(key, -maxMm, maxMm, new double[2]);
  }

  static Eyebox eyebox(TomlSection section, Overlay overlay) {
    section.allowOnly("distance_mm", "centre_mm");
    double distanceMm = section.number("distance_mm", 1, MAX_MM);
    if (distanceMm <= overlay.gapMm()) {
      throw section.error("distance_mm", "must be greater than gap_mm");
    }
    double[] centre = point(section, "centre_mm", distanceMm);
    return new Eyebox(centre[0], centre[1], distanceMm);
  }

  static List<Panel> panels(TomlSection file, ApertureArray array, CoverGlass glass) {
    List<TomlSection> sections = file.sections("panel");
    if (sections.isEmpty() || sections.size() > MAX_PANELS) {
      throw file.error("panel", "must be given from 1 to " + MAX_PANELS + " times, as [[panel]]");
    }
    List<Panel> panels = new ArrayList<>();
    int nextLeft = 0;
    for (TomlSection section : sections) {
      Panel panel = panel(section, nextLeft);
      if (array.gapMm() + panel.pose().gapOffsetMm() < Math.max(0.01, glass.thicknessMm())) {
        throw section.error("gap_offset_mm", "puts the pixels inside the barrier or the glass");
      }
      for (int i = 0; i < panels.size(); i++) {
        if (panels.get(i).area().overlaps(panel.area())) {
          throw section.error("canvas_px", "makes this panel overlap panel " + (i + 1));
        }
        if (covers(panels.get(i), panel.pose())) {
          throw section.error("centre_mm", "puts this panel on top of panel " + (i + 1));
        }
      }
      panels.add(panel);
      nextLeft = panel.area().left() + panel.area().width();
    }
    return panels;
  }

  private static boolean covers(Panel panel, Panel.Pose other) {
    var point = panel.canvasAt(other.xMm(), other.yMm());
    return panel.area().contains((int) Math.floor(point.x), (int) Math.floor(point.y));
  }

  private static Panel panel(TomlSection section, int defaultLeft) {
    section.allowOnly(
        "size_px",
        "canvas_px",
        "pixel_pitch_mm",
        "centre_mm",
        "rotation_deg",
        "gap_offset_mm",
        "orientation_deg",
        "monitor",
        "response",
        "gain");
    int[] size = section.integers("size_px", 2, 1, MAX_SIDE_PX);
    int[] corner =
        section.has("canvas_px")
            ? section.integers("canvas_px", 2, 0, MAX_SIDE_PX)
            : new int[] {defaultLeft, 0};
    double[] centre = point(section, "centre_mm", MAX_MM);
    return driven(
        section,
        new Panel.Area(corner[0], corner[1], size[0], size[1]),
        section.number("pixel_pitch_mm", 0.0005, 100),
        new Panel.Pose(
            centre[0],
            centre[1],
            section.number("rotation_deg", -45, 45, 0),
            section.number("gap_offset_mm", -1000, 1000, 0)));
  }

  /** The only panel of a flat monitor. */
  static Panel lone(TomlSection file) {
    List<TomlSection> sections = file.sections("panel");
    if (sections.size() != 1) {
      throw file.error("panel", "must be given once for a flat monitor, as [[panel]]");
    }
    return panel(
        sections
            .get(0)
            .allowOnly(
                "size_px", "pixel_pitch_mm", "orientation_deg", "monitor", "response", "gain"),
        0);
  }

  /** A lone panel whose geometry is known, so that the file may leave its table out. */
  static Panel known(TomlSection file, int widthPx, int heightPx, double pitchMm) {
    List<TomlSection> sections = file.sections("panel");
    if (sections.size() > 1) {
      throw file.error("panel", "may be given only once for a Looking Glass");
    }
    TomlSection section = sections.isEmpty() ? TomlSection.parse("", "") : sections.get(0);
    return driven(
        section.allowOnly("orientation_deg", "monitor", "response", "gain"),
        new Panel.Area(0, 0, widthPx, heightPx),
        pitchMm,
        new Panel.Pose(0, 0, 0, 0));
  }

  /** Completes a panel of known geometry with its orientation, monitor and response. */
  private static Panel driven(
      TomlSection section, Panel.Area area, double pitchMm, Panel.Pose pose) {
    int orientationDeg = section.integer("orientation_deg", 0, 270, 0);
    if (orientationDeg % 90 != 0) {
      throw section.error("orientation_deg", "must be 0, 90, 180 or 270");
    }
    boolean numbered = section.has("monitor") && !section.isText("monitor");
    return new Panel(
        area,
        pitchMm,
        pose,
        orientationDeg,
        numbered ? String.valueOf(section.integer("monitor", 0, 999)) : section.text("monitor", ""),
        new Response(
            curve(section), boxed(section.numbers("gain", 0.01, 1, new double[] {1, 1, 1}))));
  }

  private static Response.Curve curve(TomlSection section) {
    if (section.isList("response")) {
      double[] levels = section.numberList("response", 0, 1);
      boolean valid = levels.length >= 2 && levels.length <= 1024;
      for (int i = 1; i < levels.length; i++) {
        valid &= levels[i] > levels[i - 1];
      }
      if (!valid || levels[0] != 0 || levels[levels.length - 1] != 1) {
        throw section.error("response", "must rise strictly from 0 to 1, in 2 to 1024 levels");
      }
      return new Response.MeasuredCurve(boxed(levels));
    }
    if (section.isText("response")) {
      section.word("response", "srgb");
    } else if (section.has("response")) {
      return new Response.GammaCurve(section.number("response", 0.2, 5));
    }
    return Response.SRGB.curve();
  }

  private static List<Double> boxed(double[] numbers) {
    return Arrays.stream(numbers).boxed().toList();
  }

  static void requireCanvasFits(Display display, TomlSection file) {
    int width = display.widthPx();
    int height = display.heightPx();
    if (Math.max(width, height) > MAX_SIDE_PX || (long) width * height > MAX_PIXELS) {
      throw file.error(
          "panel",
          String.format(
              Locale.ROOT,
              "tables make a canvas of %d x %d; the limits are %d a side and %d pixels",
              width,
              height,
              MAX_SIDE_PX,
              MAX_PIXELS));
    }
  }
}
