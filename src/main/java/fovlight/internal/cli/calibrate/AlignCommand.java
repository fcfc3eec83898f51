package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.align.Alignment;
import fovlight.internal.calibration.align.Chart;
import fovlight.internal.calibration.align.FixationCheck;
import fovlight.internal.calibration.align.ResultFile;
import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.PupilOptions;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.Eyebox;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.gaze.ViewerFile;
import fovlight.internal.image.BitmapFont;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "align",
    description =
        "Align the panels by eye (-o), or fit the eyebox and tracker to a viewer (--viewer).")
final class AlignCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private DisplayOption display;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DISPLAY.toml",
      description = "Align the panels, and save this display file.")
  @Writes(Writes.Kind.UPDATE)
  private @Nullable Path output;

  @Option(
      names = "--viewer",
      paramLabel = "VIEWER.toml",
      description = "Centre the eyebox, check any --pupil tracker, and save this viewer file.")
  @Writes(Writes.Kind.UPDATE)
  private @Nullable Path viewerFile;

  @Option(names = "--eye", paramLabel = "right|left", description = "The viewer's open eye.")
  private Viewer.@Nullable Eye eye;

  @Mixin private PupilOptions pupil;

  @Override
  public Integer call() {
    if (output != null && viewerFile == null && eye == null && !pupil.given()) {
      return alignPanels(display.loadPinhole(), output);
    }
    if (viewerFile != null && output == null) {
      return fitViewer(display.loadPinhole(), viewerFile);
    }
    throw new BadInputException(
        "give either -o to align the panels, or --viewer with any --eye and --pupil");
  }

  private int alignPanels(Display start, Path path) {
    ResultFile file =
        new ResultFile(
            path, (to, shown) -> AtomicFile.writeText(to, DisplayWriter.toToml(shown)), this::say);
    Alignment alignment = Alignment.ofPanels(start, file, this::say);
    Chart chart = new Chart(start, BitmapFont::of);
    return PanelScreen.run(start, err(), "", screen -> alignment.run(screen, chart));
  }

  private int fitViewer(Display built, Path path) {
    Viewer known = Files.exists(path) ? ViewerFile.read(path) : Viewer.DEFAULT;
    Viewer viewer = eye == null ? known : known.withEye(eye);
    Display start =
        viewer
            .eyeboxMm()
            .map(at -> built.withEyebox(new Eyebox(at.x(), at.y(), at.z())))
            .orElse(built);
    ResultFile file =
        new ResultFile(path, (to, shown) -> ViewerFile.write(to, seated(viewer, shown)), this::say);
    Alignment alignment = Alignment.ofEyebox(start, file, this::say);
    Chart chart = new Chart(start, BitmapFont::of);
    // The tracker connects while the eyebox is centred. It starts with no gaze offset, so that the
    // check measures the whole error.
    Viewer raw = viewer.withGaze(viewer.gazeErrorDeg(), new Vector2d());
    try (EyeTracker tracker = pupil.given() ? pupil.connect(start, raw) : null) {
      return PanelScreen.run(
          start,
          err(),
          "",
          screen -> {
            if (alignment.run(screen, chart) && tracker != null) {
              Display centred = alignment.display();
              Viewer checked = check(seated(viewer, centred), centred, screen, chart, tracker);
              ViewerFile.write(path, checked);
              say("Saved " + path);
            }
          });
    }
  }

  private Viewer check(
      Viewer viewer, Display shown, Screen screen, Chart chart, EyeTracker tracker) {
    say("Look at the red centre of each cross. Press Enter to start.");
    FixationCheck.Result result =
        new FixationCheck(shown, screen, chart).run(() -> steady(tracker.read()), tracker::whyLost);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Gaze error: %.2f degrees over %d crosses, after an offset of %.4f, %.4f%n",
            result.errorDeg(),
            result.targets(),
            result.offset().x(),
            result.offset().y());
    return viewer.withGaze(result.errorDeg(), result.offset());
  }

  private static Optional<Vector2dc> steady(Gaze gaze) {
    return gaze.state() == Gaze.State.FIXATION ? Optional.of(gaze.point()) : Optional.empty();
  }

  private static Viewer seated(Viewer viewer, Display shown) {
    Eyebox eyebox = shown.eyebox();
    return viewer.withEyebox(new Vector3d(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm()));
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }

  private void say(String text) {
    err().println(text);
  }
}
