package fovlight.internal.display;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TomlSection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A calibration as a table of a display file, where an unknown key is a typo. */
record CalibrationTable(TomlSection section) implements LookingGlassCalibration.Fields {
  private static final List<String> KEYS =
      List.of(
          ("serial pitch slope center DPI screenW screenH viewCone invView flipImageX flipImageY"
                  + " flipSubp CellPatternMode subpixelCells configVersion verticalAngle fringe")
              .split(" ", -1));

  static LookingGlassCalibration read(TomlSection section) {
    return LookingGlassCalibration.of(allowing(section, KEYS));
  }

  private static LookingGlassCalibration.Fields allowing(TomlSection section, List<String> keys) {
    Stream<String> lowered = keys.stream().map(CalibrationTable::lower);
    return new CalibrationTable(section.allowOnly(lowered.toArray(String[]::new)));
  }

  private static String lower(String key) {
    return key.toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean has(String key) {
    return section.has(lower(key));
  }

  @Override
  public double number(String key, double least, double most) {
    return section.number(lower(key), least, most);
  }

  @Override
  public String text(String key) {
    return section.text(lower(key), "");
  }

  @Override
  public List<LookingGlassCalibration.Fields> list(String key) {
    return section.sections(lower(key)).stream()
        .map(cell -> allowing(cell, LookingGlassCalibration.CELL_KEYS))
        .toList();
  }

  @Override
  public BadInputException error(String key, String problem) {
    return section.error(lower(key), problem);
  }
}
