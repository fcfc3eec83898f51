package fovlight.internal.calibration;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;

/** A display that is quick to photograph and to fit. */
public final class SmallDisplay {
  public static final String FILE = "src/test/resources/calibration/small.toml";
  public static final Display NOMINAL = DisplayReader.load(FILE);

  private SmallDisplay() {}
}
