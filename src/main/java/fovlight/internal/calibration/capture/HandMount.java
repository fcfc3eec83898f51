package fovlight.internal.calibration.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.joml.Vector3dc;

/** A person moves the camera, then presses a key at the display or Enter at the terminal. */
public record HandMount(Screen screen, InputStream terminal, Consumer<String> say)
    implements Mount {
  private static final double POLL_S = 0.05;
  private static final String[][] DIRECTIONS = {
    {"left", "right"}, {"down", "up"}, {"nearer", "farther"}
  };

  @Override
  public void prepare(List<Vector3dc> placesMm, boolean resuming) {}

  @Override
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  public void moveTo(Vector3dc placeMm) {
    // Keys pressed during the last photos were not meant for this place.
    screen.keys(0);
    while (System.console() != null && lineWasTyped()) {
      // Input typed ahead is dropped only at a terminal, since a script sends all its lines at
      // once.
    }
    say.accept("Fix the camera " + describe(placeMm) + ", then press Enter.");
    boolean ready = false;
    while (!ready) {
      ready = screen.keys(POLL_S).stream().anyMatch(Screen.Press::confirms) || lineWasTyped();
    }
  }

  private boolean lineWasTyped() {
    try {
      while (terminal.available() > 0) {
        if (terminal.read() == '\n') {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String describe(Vector3dc placeMm) {
    List<String> steps = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double mm = placeMm.get(axis);
      if (mm != 0) {
        steps.add(
            String.format(
                Locale.ROOT, "%.1f mm %s", Math.abs(mm), DIRECTIONS[axis][mm > 0 ? 1 : 0]));
      }
    }
    return steps.isEmpty()
        ? "where the eye will be"
        : "about "
            + String.join(" and ", steps)
            + " from where the eye will be, rolled a few degrees";
  }
}
