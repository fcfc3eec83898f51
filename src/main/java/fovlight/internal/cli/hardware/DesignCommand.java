package fovlight.internal.cli.hardware;

import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.CoverGlass;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.hardware.DesignReport;
import fovlight.internal.hardware.Proposal;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.Backup;
import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "design",
    description = {
      "Propose a barrier's pitch, aperture and gap, and report what the display will give.",
      "Whatever is not given is taken from --display."
    })
public final class DesignCommand implements Runnable {
  private static final List<String> WITH_AS_IS = List.of("--as-is", "--display", "--json");

  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;
  @Mixin private TilingOptions tiling;

  @Option(names = "--distance", paramLabel = "MM", description = "From the barrier to the eye.")
  private @Nullable Double distanceMm;

  @Option(names = "--eyebox", paramLabel = "MM", description = "The side of the eyebox wanted.")
  private @Nullable Double eyeboxMm;

  @Option(
      names = "--views",
      paramLabel = "N",
      description = "Views across the eyebox (default: about 10 rays through a 6 mm pupil).")
  private @Nullable Double views;

  @Option(names = "--gap", paramLabel = "MM", description = "A fixed gap, instead of --views.")
  private @Nullable Double gapMm;

  @Option(names = "--aperture", paramLabel = "MM", description = "A fixed aperture.")
  private @Nullable Double apertureMm;

  @Option(names = "--glass", paramLabel = "MM", description = "Glass or acrylic within the gap.")
  private @Nullable Double glassMm;

  @Option(names = "--glass-index", paramLabel = "N", description = "Its refractive index.")
  private @Nullable Double glassIndex;

  @Option(
      names = "--grid",
      paramLabel = "MM",
      description = "The plotter's step, 25.4 / its dots an inch (default: 0.001).")
  private double gridMm = 0.001;

  @Option(names = "--as-is", description = "Report on --display without proposing anything.")
  private boolean asIs;

  @Option(names = "--json", description = "Print the report as JSON.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DISPLAY.toml",
      description = "Write the proposal as a display file.")
  @Writes
  private @Nullable Path output;

  @Override
  public void run() {
    Display designed = asIs ? unchanged() : proposal(display.loadPinhole()).display("designed");
    if (output != null) {
      Backup.keep(output)
          .ifPresent(
              copy -> spec.commandLine().getErr().println("The earlier file is now " + copy));
      AtomicFile.writeText(output, DisplayWriter.toToml(designed));
    }
    DesignReport report = new DesignReport(designed);
    spec.commandLine().getOut().print(json ? report.json() : report.text());
    spec.commandLine().getOut().flush();
    report.warnings().forEach(text -> spec.commandLine().getErr().println("warning: " + text));
  }

  private Display unchanged() {
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (!WITH_AS_IS.contains(option.longestName())) {
        throw new BadInputException("--as-is cannot be used with " + option.longestName());
      }
    }
    return display.loadPinhole();
  }

  private Proposal proposal(Display base) {
    if (views != null && gapMm != null) {
      throw new BadInputException("give --views or --gap, not both: each decides the other");
    }
    return new Proposal(
        tiling.panels(base.panels()),
        new CoverGlass(
            glassMm == null ? base.glass().thicknessMm() : within("--glass", glassMm, 0, 1000),
            glassIndex == null ? base.glass().index() : within("--glass-index", glassIndex, 1, 3)),
        distanceMm == null
            ? base.eyebox().distanceMm()
            : within("--distance", distanceMm, 10, 100_000),
        eyeboxMm == null ? base.viewingZoneMm() : within("--eyebox", eyeboxMm, 1, 10_000),
        within("--grid", gridMm, 0.000001, 1),
        views == null ? null : within("--views", views, 2, 256),
        gapMm == null ? null : within("--gap", gapMm, 0.01, 1000),
        apertureMm == null ? null : within("--aperture", apertureMm, 0.001, 1000));
  }
}
