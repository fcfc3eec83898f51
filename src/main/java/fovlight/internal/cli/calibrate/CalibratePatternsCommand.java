package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.image.PngFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.output.OutputNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  @Writes(Writes.Kind.DERIVED)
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
    List<Path> files =
        patterns.names().stream().map(name -> folder.resolve(name + ".png")).toList();
    OutputNames.requireWritable(files);
    for (int i = 0; i < patterns.count(); i++) {
      Path file = files.get(i);
      PngFile.write(file, patterns.draw(i));
      spec.commandLine().getOut().println(file);
    }
  }
}
