package fovlight.internal.calibration.capture;

import fovlight.internal.image.Raster;
import java.util.List;

/** The panels and their keyboard. */
public interface Screen {
  /** A key: a lower-case letter or digit, or a name such as "left", "space" or "enter". */
  record Press(String key, boolean shift, boolean repeat) {
    public boolean confirms() {
      return !repeat && (key.equals("enter") || key.equals("space"));
    }
  }

  void show(Raster canvas);

  /**
   * The keys pressed since the last call, after waiting up to {@code waitS} for the first.
   *
   * @throws Stopped if the user has quit or a panel has gone
   */
  List<Press> keys(double waitS);

  /** Keeps the picture up, ignoring keys. */
  default void hold(double seconds) {
    long startNs = System.nanoTime();
    double leftS = seconds;
    do {
      keys(leftS);
      leftS = seconds - (System.nanoTime() - startNs) / 1e9;
    } while (leftS > 0);
  }
}
