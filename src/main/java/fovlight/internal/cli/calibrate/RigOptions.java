package fovlight.internal.cli.calibrate;

import fovlight.internal.calibration.rig.Rig;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.HelpGroup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a virtual rig. */
@HelpGroup("Virtual rig")
final class RigOptions {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the faults of display and camera (default: 1).")
  long seed = 1;

  @Option(
      names = "--mount",
      paramLabel = "hand|slide",
      description = "How the camera is moved (default: hand).")
  private Rig.Mount mount = Rig.Mount.HAND;

  @Option(names = "--positions", paramLabel = "N", description = "Camera positions (default: 5).")
  private int positions = 5;

  @Option(
      names = "--photo-width",
      paramLabel = "PIXELS",
      description = "The photos' width (default: by the seed).")
  private @Nullable Integer widthPx;

  Rig.Setup setup() {
    return new Rig.Setup(
        mount,
        (int) Checks.within("--positions", positions, 1, 16),
        widthPx == null ? 0 : (int) Checks.within("--photo-width", widthPx, 160, 8000));
  }
}
