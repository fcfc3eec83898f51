package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.image.PngFile;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight calibrate patterns}. */
@Command(name = "patterns", description = "Write the patterns to photograph, as PNG files.")
final class CalibratePatternsCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write them to.")
  private Path folder;

  @Override
  public void run() {
    Patterns patterns = new Patterns(display.loadPinhole());
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + ": is a file, and the patterns need a folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInputException.cannot("write", folder, e);
    }
    for (int i = 0; i < patterns.count(); i++) {
      Path file = folder.resolve(patterns.names().get(i) + ".png");
      PngFile.write(file, patterns.draw(i));
      spec.commandLine().getOut().println(file);
    }
  }
}
