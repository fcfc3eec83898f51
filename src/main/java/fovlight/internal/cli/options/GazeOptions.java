package fovlight.internal.cli.options;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.gaze.file.Recording;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the eye looks in an offline render: at one point, or as recorded. */
@HelpGroup("Gaze")
public final class GazeOptions {

  private static final Vector2dc CENTRE = new Vector2d(0.5, 0.5);

  @Option(
      names = "--gaze",
      paramLabel = "X,Y",
      converter = Coordinates.GazePoint.class,
      description = "In canvas widths and heights from the bottom left (default: 0.5,0.5).")
  private @Nullable Vector2d point;

  @Option(
      names = "--gaze-file",
      paramLabel = "FILE",
      description = "Recorded gaze: Pupil's .pldata or CSV export, or a table of time, x, y.")
  private @Nullable Path file;

  @Option(
      names = "--gaze-start",
      paramLabel = "TIMESTAMP",
      description = "The file's time, in seconds, at the scene's time 0 (default: its first).")
  private @Nullable Double startS;

  @Option(
      names = "--surface",
      paramLabel = "NAME",
      description = "The display's surface, in a .pldata file that holds several.")
  private @Nullable String surface;

  @Option(
      names = "--pupil-mm",
      paramLabel = "MM",
      description = "The pupil's diameter (default: 6; on a flat monitor, 4.49).")
  private @Nullable Double pupilMm;

  @Option(names = "--left-eye", description = "Use the left eye's retina, not the right's.")
  private boolean leftEye;

  public void check() {
    if (pupilMm != null) {
      Checks.within("--pupil-mm", pupilMm, 0.5, 12);
    }

    require(point == null || file == null, "give --gaze or --gaze-file, not both");
    require(
        file != null || (startS == null && surface == null),
        "--gaze-start and --surface need --gaze-file");
    require(startS == null || Double.isFinite(startS), "--gaze-start must be a number");
  }

  /** The gaze by the scene's time, which will run from {@code firstS} to {@code lastS}. */
  public DoubleFunction<EyeState> load(
      Display display, double firstS, double lastS, Consumer<String> warnings) {
    return eye(source(firstS, lastS, warnings), display);
  }

  /** The same from time 0, with another gaze than the centre if none was given. */
  public DoubleFunction<EyeState> loadOr(
      GazeSource otherwise, Display display, double lastS, Consumer<String> warnings) {
    return eye(point == null && file == null ? otherwise : source(0, lastS, warnings), display);
  }

  private DoubleFunction<EyeState> eye(GazeSource source, Display display) {
    double diameterMm =
        Objects.requireNonNullElse(pupilMm, DisplayKinds.of(display).usualPupilMm());
    return timeS -> EyeState.of(source.gazeAt(timeS), diameterMm, !leftEye);
  }

  private GazeSource source(double firstS, double lastS, Consumer<String> warnings) {
    if (file == null) {
      return GazeSource.fixed(Objects.requireNonNullElse(point, CENTRE));
    }
    Recording recording = Recording.read(file, surface, warnings);
    double zeroS = Objects.requireNonNullElse(startS, recording.startS());
    double fromS = recording.startS() - zeroS;
    double toS = recording.endS() - zeroS;
    if (firstS < fromS - 1e-3 || lastS > toS + 1e-3) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s: the gaze covers %.3f to %.3f s, but the frames run from %.3f to %.3f s",
              file,
              fromS,
              toS,
              firstS,
              lastS));
    }
    return timeS -> recording.gazeAt(zeroS + timeS);
  }
}
