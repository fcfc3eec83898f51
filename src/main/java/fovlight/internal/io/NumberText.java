package fovlight.internal.io;

import java.math.BigDecimal;

/** Numbers as files and messages state them. */
public final class NumberText {
  private NumberText() {}

  /** With no exponent and no trailing zeros, in digits that read back as the same number. */
  public static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}
