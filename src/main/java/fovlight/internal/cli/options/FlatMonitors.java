package fovlight.internal.cli.options;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.io.BadInputException;

/** Loads the display of a command that works only on flat monitors. */
public final class FlatMonitors {
  private FlatMonitors() {}

  public static Display load(String nameOrFile) {
    Display display = DisplayReader.load(nameOrFile);
    if (!display.isFlat()) {
      throw new BadInputException(
          display.name()
              + ": "
              + display.overlay().description()
              + ", but this needs a flat monitor, such as --display monitor");
    }
    return display;
  }
}
