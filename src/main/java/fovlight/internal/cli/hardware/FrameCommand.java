package fovlight.internal.cli.hardware;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.hardware.FrameModel;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "frame", description = "Write an OpenSCAD frame and spacer that fit a display.")
public final class FrameCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FRAME.scad",
      description = "The model to write.")
  @Writes
  private Path output;

  @Override
  public void run() {
    FrameModel.write(display.loadPinhole(), output);
    spec.commandLine()
        .getOut()
        .println(output + ": enter your panels' measurements at its top, then export each part");
  }
}
