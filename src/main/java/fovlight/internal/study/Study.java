package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.render.MethodGeneration;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One subject's run of a protocol, which may take several sittings.
 *
 * @param displaySource its file or built-in name
 * @param simulated whether a {@link SimulatedObserver} answers
 * @param timeScale multiplies the protocol's times
 * @param tracker with none, the eye is taken to stay on the cross
 * @param fixationDeg how far from the cross the gaze may be
 * @param say hears progress and warnings
 */
public record Study(
    Protocol protocol,
    String subject,
    int seed,
    Display display,
    String displaySource,
    Viewer viewer,
    Screen screen,
    boolean simulated,
    double timeScale,
    @Nullable GazeSource tracker,
    double fixationDeg,
    Consumer<String> say) {

  /** Where the pictures go. */
  public enum Screen {
    PANELS,
    WINDOW,
    NONE
  }

  /** The rest of a viewer file may be measured anew for each sitting. */
  StudySettings settings() {
    StudySettings settings =
        protocol
            .settings()
            .withSource("display", displaySource)
            .with("screen", screen.name().toLowerCase(Locale.ROOT))
            .with("eye", viewer.eye().name().toLowerCase(Locale.ROOT))
            .with("time-scale", timeScale)
            .with("tracker", tracker == null ? "no" : "yes");
    if (tracker != null) {
      settings = settings.with("fixation-deg", fixationDeg);
    }
    int generation =
        protocol.trials().stream()
            .flatMap(trial -> trial.pictures().stream())
            .mapToInt(picture -> MethodGeneration.of(display, picture.method()))
            .reduce(MethodGeneration.FIRST, Math::max);
    return generation == MethodGeneration.FIRST
        ? settings
        : settings.with(StudySettings.GENERATION, generation);
  }

  VisualAngles angles() {
    return new VisualAngles(display);
  }

  void annotate(String label, double durationS) {
    if (tracker != null) {
      tracker.annotate(label, durationS);
    }
  }
}
