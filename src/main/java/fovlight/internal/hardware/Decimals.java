package fovlight.internal.hardware;

import fovlight.internal.io.NumberText;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as drawings state them. */
final class Decimals {
  private Decimals() {}

  static double round(double number, int places) {
    return BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** Millimetres to the nanometre, with no exponent and no trailing zeros. */
  static String plain(double number) {
    return NumberText.plain(round(number, 6));
  }
}
