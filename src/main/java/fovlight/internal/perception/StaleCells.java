package fovlight.internal.perception;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/** The cells of a grid, pinholes or pixels, that must be worked out again. */
final class StaleCells {
  private final int columns;
  private final int rows;
  private final BitSet stale = new BitSet();

  StaleCells(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
  }

  void addAll() {
    stale.set(0, columns * rows);
  }

  /** Adds the cells within the bounding box of these points, which are in columns and rows. */
  void addBetween(List<Vector2d> points) {
    Vector2d least = new Vector2d(Double.POSITIVE_INFINITY);
    Vector2d most = new Vector2d(Double.NEGATIVE_INFINITY);
    for (Vector2d point : points) {
      least.min(point);
      most.max(point);
    }
    int first = (int) Math.max(0, Math.ceil(least.x));
    int last = (int) Math.min(columns - 1, Math.floor(most.x));
    int lastRow = (int) Math.min(rows - 1, Math.floor(most.y));
    for (int row = (int) Math.max(0, Math.ceil(least.y)); row <= lastRow && first <= last; row++) {
      stale.set(row * columns + first, row * columns + last + 1);
    }
  }

  /**
   * Empties it into runs within a row, each a first index and a count of at most {@code longest}.
   */
  int[] takeRuns(int longest) {
    IntStream.Builder runs = IntStream.builder();
    int first = stale.nextSetBit(0);
    while (first >= 0) {
      int end = stale.nextClearBit(first);
      while (first < end) {
        int count = Math.min(Math.min(longest, end - first), columns - first % columns);
        runs.add(first).add(count);
        first += count;
      }
      first = stale.nextSetBit(end);
    }
    stale.clear();
    return runs.build().toArray();
  }
}
