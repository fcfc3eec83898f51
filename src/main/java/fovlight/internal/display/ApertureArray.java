package fovlight.internal.display;

import org.joml.Vector2d;

/**
 * Pinholes or lenses, both called holes, on a lattice in the plane z = 0. Hole (0, 0) lies at the
 * offset; columns count to the right and rows upward, turned anticlockwise by the rotation.
 */
public sealed interface ApertureArray extends Overlay permits Barrier, Lenslets {
  Packing packing();

  /** From a hole's centre to its nearest neighbour's. */
  double pitchMm();

  /** The side of a square with the area of one hole. */
  double apertureMm();

  /** In air; infinite for a pinhole. */
  double focalLengthMm();

  double offsetXMm();

  double offsetYMm();

  double rotationDeg();

  @Override
  default boolean givesFocusCues() {
    return true;
  }

  /** Farther from the holes than this, neighbouring views lie more than a hole apart. */
  @Override
  default double sharpDioptres(Display display) {
    return 1000 * pitchMm() / display.eyebox().distanceMm() / display.viewSpacingMm();
  }

  @Override
  default double eyeSpacingMm(Display display, int views) {
    return display.viewingZoneMm() / views;
  }

  @Override
  default int legibleDotPx(Display display) {
    return (int) Math.ceil(display.cellPx());
  }

  default boolean hasLenses() {
    return Double.isFinite(focalLengthMm());
  }

  default Vector2d holeMm(double column, double row) {
    Vector2d place = packing().place(column, row).mul(pitchMm());
    return Rotation.rotate(place.x, place.y, rotationDeg()).add(offsetXMm(), offsetYMm());
  }

  /** The inverse of {@link #holeMm}: a fractional column and row. */
  default Vector2d holeAt(double xMm, double yMm) {
    Vector2d place = Rotation.rotate(xMm - offsetXMm(), yMm - offsetYMm(), -rotationDeg());
    return packing().index(place.div(pitchMm()));
  }
}
