package fovlight.internal.cli;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.io.BadInputException;

/** Range checks on options. */
final class Bounds {
  private Bounds() {}

  static double within(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          option
              + " must be from "
              + plain(least)
              + " to "
              + plain(most)
              + ", not "
              + plain(value));
    }
    return value;
  }
}
