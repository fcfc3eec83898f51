package fovlight.internal.cli.hardware;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.hardware.MaskFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "barrier", description = "Write the pinhole mask for a photoplotter or printer.")
public final class BarrierCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MASK",
      description = "A .gbr (Gerber RS-274X), .svg or .pdf file.")
  @Writes
  private Path output;

  @Option(names = "--negative", description = "Draw the pinholes dark, on a clear sheet.")
  private boolean negative;

  @Option(names = "--mirror", description = "Draw the mask as seen from the panels.")
  private boolean mirror;

  @Option(names = "--flat", description = "Gerber without step and repeat: a far larger file.")
  private boolean flat;

  @Override
  public void run() {
    String summary = new MaskFile(negative, mirror, flat).write(display.loadPinhole(), output);
    spec.commandLine().getOut().println(output + ": " + summary);
  }
}
