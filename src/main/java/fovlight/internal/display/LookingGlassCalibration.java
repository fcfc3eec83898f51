package fovlight.internal.display;

import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a Looking Glass's visual.json says of the device. */
record LookingGlassCalibration(String serial, int widthPx, int heightPx, Lenticular lenses) {
  static final double USUAL_CONE_DEG = 40;
  static final double MAX_CONE_DEG = 120;
  static final double MM_PER_INCH = 25.4;
  static final List<String> CELL_KEYS =
      List.of("ROffsetX", "ROffsetY", "GOffsetX", "GOffsetY", "BOffsetX", "BOffsetY");

  private static final int MAX_CELLS = 16;
  private static final double MIN_LENS_PX = 0.5;
  private static final double MAX_LENS_PX = 256;

  /** The same keys, in JSON or in a TOML table. Letter case is ignored. */
  interface Fields {
    boolean has(String key);

    double number(String key, double least, double most);

    /** Empty if it is missing. */
    String text(String key);

    /** Empty if it is missing. */
    List<Fields> list(String key);

    /** {@code problem} continues a sentence that starts with the key. */
    BadInputException error(String key, String problem);
  }

  static LookingGlassCalibration of(Fields fields) {
    double lensesPerInch = fields.number("pitch", 0.1, 10_000);
    double slope = fields.number("slope", -1e6, 1e6);
    if (Math.abs(slope) < 0.01) {
      throw fields.error("slope", "must not be 0: the lenses would lie level");
    }
    // Some devices leave the cone at 0.
    double coneDeg = fields.has("viewCone") ? fields.number("viewCone", 0, MAX_CONE_DEG) : 0;
    Lenticular lenses =
        new Lenticular(
            lensesPerInch,
            slope,
            fields.number("center", -1000, 1000),
            fields.number("DPI", 1, 10_000),
            coneDeg == 0 ? USUAL_CONE_DEG : coneDeg,
            !fields.has("invView") || flag(fields, "invView"),
            flag(fields, "flipImageX"),
            flag(fields, "flipImageY"),
            flag(fields, "flipSubp"),
            fields.has("CellPatternMode")
                ? whole(fields, "CellPatternMode", 0, Lenticular.LAST_CELL_PATTERN)
                : 0,
            cells(fields));
    if (lenses.lensPx() < MIN_LENS_PX || lenses.lensPx() > MAX_LENS_PX) {
      throw fields.error(
          "pitch",
          String.format(
              Locale.ROOT,
              "gives lenses of %.2f pixels, not %.1f to %.0f; it counts lenses an inch",
              lenses.lensPx(),
              MIN_LENS_PX,
              MAX_LENS_PX));
    }
    int widthPx = whole(fields, "screenW", 1, PanelReader.MAX_SIDE_PX);
    int heightPx = whole(fields, "screenH", 1, PanelReader.MAX_SIDE_PX);
    if ((long) widthPx * heightPx > PanelReader.MAX_PIXELS) {
      throw fields.error(
          "screenW", "and 'screenH' pass the limit of " + PanelReader.MAX_PIXELS + " pixels");
    }
    return new LookingGlassCalibration(fields.text("serial"), widthPx, heightPx, lenses);
  }

  double pixelPitchMm() {
    return MM_PER_INCH / lenses.dpi();
  }

  private static List<Lenticular.Cell> cells(Fields fields) {
    List<Fields> listed = fields.list("subpixelCells");
    if (listed.size() > MAX_CELLS) {
      throw fields.error("subpixelCells", "has more than the limit of " + MAX_CELLS + " cells");
    }
    List<Lenticular.Cell> cells = new ArrayList<>();
    for (Fields cell : listed) {
      cells.add(new Lenticular.Cell(CELL_KEYS.stream().map(k -> cell.number(k, -8, 8)).toList()));
    }
    return cells;
  }

  private static boolean flag(Fields fields, String key) {
    return fields.has(key) && whole(fields, key, 0, 1) == 1;
  }

  private static int whole(Fields fields, String key, int least, int most) {
    double number = fields.number(key, least, most);
    if (number != Math.rint(number)) {
      throw fields.error(key, "must be a whole number, not " + number);
    }
    return (int) number;
  }
}
