package fovlight.internal.gaze.file;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;

/** Reads Pupil's CSV exports, and plain tables of time, x and y. */
final class GazeTable {
  private static final String NAMES = "name the columns time (in seconds), x and y";

  private GazeTable() {}

  static void read(Table table, RecordedSamples samples) {
    if (!table.findHeaderOrNumbers(names -> GazeColumns.named(names).isPresent(), 3)) {
      throw new BadInputException(
          samples.source + ": neither Pupil's .pldata nor a table of gaze; in a table, " + NAMES);
    }
    GazeColumns columns = GazeColumns.named(table.names()).orElseGet(() -> unnamed(table));
    if (columns.inWorldCamera()) {
      samples.markWorldCamera();
    }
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
    double time = table.number(columns.time());
    if (Double.isNaN(time)) {
      throw table.error("the time is missing in " + table.quotedRow());
    }
    samples.add(
        time / columns.ticksPerS(),
        table.number(columns.x()),
        table.number(columns.y()),
        table.number(columns.confidence()));
  }
}
