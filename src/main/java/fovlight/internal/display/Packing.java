package fovlight.internal.display;

import java.util.Locale;
import org.joml.Vector2d;

/**
 * How holes lie, in pitches. A hexagonal lattice is a square one whose rows are closer and each
 * shifted by half a pitch more than the last, so whatever is linear in columns and rows holds on
 * both.
 */
public enum Packing {
  SQUARE(0, 1),
  HEXAGONAL(0.5, Math.sqrt(3) / 2);

  public final double rowShift;

  /** The spacing of rows in pitches, which is also a hole's area in square pitches. */
  public final double rowHeight;

  Packing(double rowShift, double rowHeight) {
    this.rowShift = rowShift;
    this.rowHeight = rowHeight;
  }

  public Vector2d place(double column, double row) {
    return new Vector2d(column + rowShift * row, rowHeight * row);
  }

  /** The inverse of {@link #place}. */
  Vector2d index(Vector2d place) {
    double row = place.y / rowHeight;
    return new Vector2d(place.x - rowShift * row, row);
  }

  /** The hole nearest to a fractional column and row. */
  public Vector2d nearest(double column, double row) {
    if (this == SQUARE) {
      return new Vector2d(Math.rint(column), Math.rint(row));
    }
    Vector2d best = new Vector2d();
    double leastSquared = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      Vector2d hole = new Vector2d(column, row).floor().add(corner & 1, corner >> 1);
      double squared = place(hole.x - column, hole.y - row).lengthSquared();
      if (squared < leastSquared) {
        leastSquared = squared;
        best = hole;
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
