package fovlight.internal.display;

/**
 * Views that differ from left to right only, as a Looking Glass shows them. Every view looks
 * through the same screen at z = 0, from a level line through the eyebox's centre. Views run from
 * 0, the leftmost, to 1, evenly in angle.
 */
public sealed interface Multiview extends Overlay permits Lenticular, Quilt {
  /** The angle between the outermost views. */
  double viewConeDeg();

  @Override
  default double gapMm() {
    return 0;
  }

  @Override
  default boolean givesFocusCues() {
    return false;
  }
}
