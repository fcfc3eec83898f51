package fovlight.internal.window;

import java.util.List;
import java.util.Locale;

/**
 * A monitor as the desktop drives it now.
 *
 * @param number from 1, left to right and then top to bottom
 * @param scaled whether the desktop is known to stretch its picture to fit the mode
 */
public record Monitor(
    int number,
    String name,
    int leftPx,
    int topPx,
    int widthPx,
    int heightPx,
    int refreshHz,
    boolean scaled) {

  public static List<Monitor> all() {
    try (Desktop desktop = new Desktop()) {
      return desktop.monitors();
    }
  }

  /** Such as "2 (DP-1, 1440 x 2560)". */
  public String describe() {
    return String.format(Locale.ROOT, "%d (%s, %d x %d)", number, name, widthPx, heightPx);
  }
}
