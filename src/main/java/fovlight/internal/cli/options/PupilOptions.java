package fovlight.internal.cli.options;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.ScreenGeometry;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.gaze.pupil.PupilAddress;
import fovlight.internal.gaze.pupil.PupilTracker;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --pupil} and {@code --surface} options. */
@HelpGroup("Eye tracker")
public final class PupilOptions {
  @Option(
      names = "--pupil",
      paramLabel = "HOST:PORT",
      description = "Where Pupil Remote listens, such as " + PupilAddress.DEFAULT + ".")
  private @Nullable String address;

  @Option(
      names = "--surface",
      paramLabel = "NAME",
      description = "The display's surface in Capture (default: the only one, else screen).")
  private @Nullable String surfaceName;

  /** Whether the user has asked for a tracker. */
  public boolean given() {
    return address != null || surfaceName != null;
  }

  public EyeTracker connect(Display display, Viewer viewer) {
    Display.Extent canvas = display.extent();
    double distanceMm = viewer.eyeboxMm().map(at -> at.z()).orElse(display.eyebox().distanceMm());
    return new PupilTracker(
        PupilAddress.parse(Objects.requireNonNullElse(address, PupilAddress.DEFAULT)),
        surfaceName,
        new ScreenGeometry(
            canvas.leftMm(), canvas.bottomMm(), canvas.widthMm(), canvas.heightMm(), distanceMm),
        viewer);
  }
}
