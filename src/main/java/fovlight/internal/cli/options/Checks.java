package fovlight.internal.cli.options;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.io.BadInputException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Checks on options, which fail as bad input. */
public final class Checks {
  private Checks() {}

  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  public static OptionalDouble optional(
      String option, @Nullable Double value, double least, double most) {
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(within(option, value, least, most));
  }

  public static double within(String option, double value, double least, double most) {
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
