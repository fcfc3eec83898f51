package fovlight.internal.cli;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import picocli.CommandLine.Option;

/** The {@code --display} option. */
final class DisplayOption {
  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description = "A display file, or a built-in display (default: prototype).")
  private String nameOrFile = "prototype";

  String nameOrFile() {
    return nameOrFile;
  }

  Display load() {
    return DisplayReader.load(nameOrFile);
  }
}
