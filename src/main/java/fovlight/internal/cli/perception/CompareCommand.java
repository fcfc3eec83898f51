package fovlight.internal.cli.perception;

import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Context;
import fovlight.internal.output.ComparedPictures;
import fovlight.internal.output.ComparisonReport;
import fovlight.internal.output.OutputNames;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.perception.ViewingConditions;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight compare}. */
@Command(
    name = "compare",
    description = "Predict whether two pictures look different, for a gaze and a display.")
public final class CompareCommand implements Runnable {
  private static final int MAX_FOCUS_STEPS = 32;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "REFERENCE", description = "A PNG, EXR or JPEG picture.")
  private Path reference;

  @Parameters(index = "1", paramLabel = "TEST", description = "Another of the same size.")
  private Path test;

  @Option(
      names = "--display",
      paramLabel = "NAME|FILE",
      description = "A display file or built-in display (default: the pictures' own, or by size).")
  private @Nullable String displayName;

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.GazePoint.class,
      description = "Picture fractions from the bottom left (default: the test's own, or 0.5,0.5).")
  private @Nullable Vector2d gaze;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MAP.png",
      description = "Write a heat map of where the difference is seen.")
  @Writes
  private @Nullable Path map;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--sweep",
      paramLabel = "NEAR:FAR:N",
      converter = EyeOptions.Sweep.class,
      description = "For elemental images: N focus distances, from NEAR to FAR millimetres.")
  private @Nullable FocusSweep sweep;

  @Mixin private ViewingOptions viewingOptions;
  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    ViewingConditions viewing = viewingOptions.viewing();
    if (map != null) {
      requireUsable(map);
    }
    ComparedPictures pictures = new ComparedPictures(reference, test);
    Display display =
        displayName == null ? pictures.likelyDisplay() : DisplayReader.load(displayName);
    pictures.requireSuited(display);
    if (sweep != null) {
      Checks.within("--sweep's N", sweep.steps(), 2, MAX_FOCUS_STEPS);
      if (display.overlay().showsCanvasDirectly()) {
        throw new BadInputException(
            "--sweep is for elemental images, but " + display.name() + " is flat");
      }
    }
    Vector2d looking = gaze == null ? pictures.likelyGaze() : gaze;
    Checks.require(
        Gaze.isInRange(looking.x, looking.y),
        test + ": the gaze in its metadata is out of range; give --gaze");
    ComparisonReport report;
    try (Context context = deviceOption.open()) {
      report = pictures.compare(context, display, viewing, looking, sweep);
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(json ? report.json() : report.text());
    out.flush();
    if (map != null) {
      report.writeMap(map);
      spec.commandLine().getErr().println("Wrote " + map);
    }
  }

  private void requireUsable(Path file) {
    if (!OutputNames.ending(file).equals(".png")) {
      throw new BadInputException(file + ": the map is a PNG, so its name must end in .png");
    }
    AtomicFile.requireWritable(file);
  }
}
