package fovlight.internal.cli;

import fovlight.internal.io.BadInputException;
import java.math.BigDecimal;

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

  private static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}
