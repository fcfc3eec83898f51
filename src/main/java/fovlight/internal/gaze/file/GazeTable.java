package fovlight.internal.gaze.file;

import fovlight.internal.gaze.GazeFilter;
import fovlight.internal.gaze.file.GazeColumns.Space;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;

/** Reads the CSV exports of Pupil Core and Neon, and plain tables of time, x and y. */
final class GazeTable {
  private static final String NAMES = "name the columns time (in seconds), x and y";
  private static final double NEON_WIDTH_PX = 1600;
  private static final double NEON_HEIGHT_PX = 1200;
  private static final double MAX_FIXATION_S = 600;

  private GazeTable() {}

  static void read(Table table, RecordedSamples samples) {
    if (!table.findHeaderOrNumbers(names -> GazeColumns.named(names).isPresent(), 3)) {
      throw new BadInputException(
          samples.source + ": neither Pupil's .pldata nor a table of gaze; in a table, " + NAMES);
    }
    GazeColumns columns = GazeColumns.named(table.names()).orElseGet(() -> unnamed(table));
    if (columns.space == Space.WORLD_CAMERA || columns.space == Space.NEON_CAMERA) {
      samples.markWorldCamera();
    }
    if (columns.originIsUncertain()) {
      samples.warn(
          "y is taken to run down from the surface's top, as in Pupil Cloud; if it runs up, name"
              + " the two columns x and y");
    }
    if (!columns.namesTimeUnit) {
      samples.markTimeUnitUnknown();
    }
    Table.ignoredColumns(columns.ignored().mapToObj(table.headerCells()::get).toList())
        .ifPresent(samples::warn);
    while (table.nextRow()) {
      if (table.reaches(columns.last())) {
        readRow(table, columns, samples);
      } else if (table.unterminated()) {
        samples.warn("the last row is cut short, and is left out");
      } else {
        throw table.error("too few cells in " + table.quotedRow());
      }
    }
  }

  /** A header that is not understood must not pass for a title: it may say "frame, x, y". */
  private static GazeColumns unnamed(Table table) {
    if (table.unknownHeader().isPresent()) {
      throw table.error(
          "the header " + table.unknownHeader().get() + " is not understood; " + NAMES);
    }
    if (table.columnCount() != 3) {
      throw table.error(table.columnCount() + " columns and no header; " + NAMES);
    }
    return GazeColumns.UNNAMED;
  }

  private static void readRow(Table table, GazeColumns columns, RecordedSamples samples) {
    double timeS = seconds(table, columns, columns.time);
    double x = table.number(columns.x);
    double y = table.number(columns.y);
    double confidence = table.number(columns.confidence);
    if (columns.space == Space.NEON_CAMERA) {
      x /= NEON_WIDTH_PX;
      y /= NEON_HEIGHT_PX;
    }
    if (columns.space == Space.NEON_CAMERA || columns.space == Space.NEON_SURFACE) {
      y = 1 - y;
      // Neon gives no confidence, but a gap in its samples is lost gaze, as is a blink.
      confidence = Double.isNaN(confidence) ? 1 : confidence;
    }
    if (table.number(columns.blink) > 0) {
      confidence = 0;
    }
    samples.add(timeS, x, y, confidence);
    if (columns.endTime >= 0) {
      double durationS = seconds(table, columns, columns.endTime) - timeS;
      if (durationS < 0 || durationS > MAX_FIXATION_S) {
        throw table.error("a fixation must last from 0 to 600 s, in " + table.quotedRow());
      }
      // Repeated often enough that a long fixation does not read as a gap.
      int repeats = (int) Math.ceil(2 * durationS / GazeFilter.LOST_AFTER_S);
      for (int i = 1; i <= repeats; i++) {
        samples.add(timeS + durationS * i / repeats, x, y, confidence);
      }
    }
  }

  private static double seconds(Table table, GazeColumns columns, int column) {
    double time = table.number(column);
    if (Double.isNaN(time)) {
      throw table.error("the time is missing in " + table.quotedRow());
    }
    return time / columns.ticksPerS;
  }
}
