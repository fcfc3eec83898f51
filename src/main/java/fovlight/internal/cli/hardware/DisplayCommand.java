package fovlight.internal.cli.hardware;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.BoundsPlot;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayDescription;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.FrequencyBounds;
import fovlight.internal.image.Charts;
import fovlight.internal.perception.Eye;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight display}. */
@Command(name = "display", description = "Explain what a display can show.")
public final class DisplayCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME|FILE", description = "The same as --display.")
  private @Nullable String nameOrFile;

  @Mixin private DisplayOption displayOption;

  @Option(names = "--pupil-size", paramLabel = "MM", description = "Diameter (default: 6).")
  private double pupilMm = Eye.USUAL_PUPIL_MM;

  @Option(names = "--toml", description = "Print it as a display file, to start your own from.")
  private boolean toml;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description =
          "Also plot the retina's, lens's and display's bounds by eccentricity and depth.")
  @Writes
  private @Nullable Path plotFile;

  @Override
  public void run() {
    if (nameOrFile != null && spec.commandLine().getParseResult().hasMatchedOption("--display")) {
      throw new ParameterException(spec.commandLine(), "name one display, not two");
    }
    if (!(pupilMm > 0 && pupilMm <= 100)) {
      throw new ParameterException(spec.commandLine(), "--pupil-size must be above 0, up to 100");
    }
    Display display = nameOrFile == null ? displayOption.load() : DisplayReader.load(nameOrFile);
    if (plotFile != null) {
      FrequencyBounds bounds = new FrequencyBounds(display.requireArray(), pupilMm);
      Charts.requirePng("--plot", plotFile);
      BoundsPlot.write(plotFile, bounds);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(toml ? DisplayWriter.toToml(display) : DisplayDescription.of(display, pupilMm));
    out.flush();
  }
}
