package fovlight.internal.display;

import fovlight.internal.io.TomlSection;
import java.util.Locale;

/** Reads displays with pinholes or lenslets. */
final class ArrayReader {
  private static final double MIN_CELL_PX = 2;
  private static final double MAX_CELL_PX = 256;
  private static final double MAX_PINHOLES = 1 << 24;

  private ArrayReader() {}

  static Display pinholes(String source, TomlSection file) {
    CoverGlass glass = glass(file, "barrier");
    return display(source, file, "barrier", barrier(file.section("barrier")), glass);
  }

  static Display lenslets(String source, TomlSection file) {
    CoverGlass glass = glass(file, "lenslets");
    return display(source, file, "lenslets", lenslets(file.section("lenslets"), glass), glass);
  }

  private static CoverGlass glass(TomlSection file, String table) {
    file.allowOnly("version", "name", "type", table, "cover_glass", "eyebox", "panel")
        .version(DisplayReader.VERSION);
    if (!file.has("cover_glass")) {
      return CoverGlass.NONE;
    }
    TomlSection section = file.section("cover_glass").allowOnly("thickness_mm", "index");
    return new CoverGlass(
        section.number("thickness_mm", 0, 1000),
        section.number("index", 1, 3, CoverGlass.NONE.index()));
  }

  private static Display display(
      String source, TomlSection file, String table, ApertureArray array, CoverGlass glass) {
    if (glass.thicknessMm() > array.gapMm()) {
      throw file.section("cover_glass")
          .error("thickness_mm", "exceeds gap_mm, which includes the glass");
    }
    Display display =
        new Display(
            file.text("name", source),
            array,
            glass,
            PanelReader.eyebox(file.section("eyebox"), array),
            PanelReader.panels(file, array, glass));
    requireWorkable(display, file, table);
    return display;
  }

  private static Barrier barrier(TomlSection section) {
    section.allowOnly("pitch_mm", "aperture_mm", "gap_mm", "offset_mm", "rotation_deg");
    double pitchMm = section.number("pitch_mm", 0.001, 1000);
    double apertureMm = section.number("aperture_mm", 0.0001, 1000);
    if (apertureMm >= pitchMm) {
      throw section.error("aperture_mm", "must be less than pitch_mm, or no barrier is left");
    }
    double[] offset = PanelReader.point(section, "offset_mm", PanelReader.MAX_MM);
    return new Barrier(
        pitchMm,
        apertureMm,
        section.number("gap_mm", 0.01, 1000),
        offset[0],
        offset[1],
        section.number("rotation_deg", -45, 45, 0));
  }

  /** Given only one of the focal length and the gap, the pixels lie at the focus. */
  private static Lenslets lenslets(TomlSection section, CoverGlass glass) {
    section.allowOnly(
        "packing", "pitch_mm", "focal_length_mm", "gap_mm", "offset_mm", "rotation_deg");
    if (!section.has("focal_length_mm") && !section.has("gap_mm")) {
      throw section.error("[lenslets] needs focal_length_mm, gap_mm or both");
    }
    double gapMm =
        section.has("gap_mm") ? section.number("gap_mm", 0.01, 1000) : gapAtFocusMm(section, glass);
    boolean hexagonal =
        section.has("packing")
            && section.word("packing", "square", "hexagonal").equals("hexagonal");
    double[] offset = PanelReader.point(section, "offset_mm", PanelReader.MAX_MM);
    return new Lenslets(
        hexagonal ? Packing.HEXAGONAL : Packing.SQUARE,
        section.number("pitch_mm", 0.001, 1000),
        section.number("focal_length_mm", 0.001, 1000, glass.airGapMm(gapMm, 0)),
        gapMm,
        offset[0],
        offset[1],
        section.number("rotation_deg", -45, 45, 0));
  }

  private static double gapAtFocusMm(TomlSection section, CoverGlass glass) {
    double focalLengthMm = section.number("focal_length_mm", 0.01, 1000);
    double airMm = focalLengthMm - glass.thicknessMm() / glass.index();
    // A solid sheet has its focus on its back, to within a data sheet's rounding.
    if (airMm < -0.02 * focalLengthMm) {
      throw section.error(
          "focal_length_mm", "puts the focus inside the glass; give gap_mm too if that is so");
    }
    return glass.thicknessMm() + Math.max(0, airMm);
  }

  private static void requireWorkable(Display display, TomlSection file, String table) {
    PanelReader.requireCanvasFits(display, file);
    double cellPx = display.cellPx();
    if (cellPx < MIN_CELL_PX || cellPx > MAX_CELL_PX) {
      throw file.section(table)
          .error(
              "pitch_mm",
              String.format(
                  Locale.ROOT,
                  "gives cells of %.2f pixels; a light field needs %.0f to %.0f",
                  cellPx,
                  MIN_CELL_PX,
                  MAX_CELL_PX));
    }
    Display.Extent extent = display.extent();
    double pitchMm = display.array().pitchMm();
    if (extent.widthMm() * extent.heightMm() / (pitchMm * pitchMm) > MAX_PINHOLES) {
      throw file.error(
          "panel", "tables span more than the limit of 16.7 million pinholes or lenses");
    }
  }
}
