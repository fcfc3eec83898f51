package fovlight.internal.gaze.pupil;

import fovlight.internal.gaze.EyeTracker;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.pupil.Symptoms.Sign;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a few seconds of listening to Capture showed. */
final class GazeCheck {
  /** Real recordings that track well still have a third of their samples under the limit. */
  private static final double MIN_SHARE = 0.5;

  private static final double MAX_DELAY_S = 0.2;
  private static final double MAX_CONNECTING_S = 2;

  private GazeCheck() {}

  /** Listens to a tracker that has just been made. */
  static EyeTracker.Health run(PupilTracker tracker, double seconds) throws InterruptedException {
    Diagnosis diagnosis = tracker.diagnosis;
    Symptoms symptoms = diagnosis.symptoms();
    double startS = PupilClock.localS();
    while (symptoms.count(Sign.REPLY) == 0 && PupilClock.localS() - startS < MAX_CONNECTING_S) {
      Thread.sleep(10);
    }
    List<String> findings = new ArrayList<>();
    if (symptoms.count(Sign.REPLY) > 0) {
      Thread.sleep(Math.round(seconds * 1000));
      findings.add("Pupil Capture" + symptoms.version() + " answers at " + diagnosis.address());
    }
    if (symptoms.count(Sign.SURFACE) > 0) {
      findings.add(
          format(
              "Surface %s: %.0f messages a second",
              Diagnosis.quoted(diagnosis.choice().wanted()),
              symptoms.count(Sign.SURFACE) / seconds));
    }
    if (symptoms.count(Sign.SAMPLE) > 0) {
      describeGaze(tracker.read(), symptoms, seconds, findings);
    }
    if (symptoms.count(Sign.MALFORMED) > 0) {
      findings.add("Unreadable messages, ignored: " + symptoms.count(Sign.MALFORMED));
    }
    double windowS = PupilClock.localS() - startS;
    return new EyeTracker.Health(findings, diagnosis.problem(windowS).or(() -> weakness(symptoms)));
  }

  private static void describeGaze(Gaze gaze, Symptoms symptoms, double seconds, List<String> to) {
    to.add(
        format(
            "Gaze: %.0f samples a second, %.0f%% confident, %.0f ms old on arrival",
            symptoms.count(Sign.SAMPLE) / seconds,
            100 * share(symptoms, Sign.CONFIDENT, Sign.SAMPLE),
            1000 * symptoms.meanDelayS()));
    if (symptoms.count(Sign.OTHER_CLOCK) > 0) {
      to.add("Samples are not stamped by Capture's clock, so latency is counted from arrival");
    }
    if (gaze.tracked()) {
      to.add(format("Looking at %.3f,%.3f", gaze.point().x(), gaze.point().y()));
    }
    to.add(
        gaze.pupilDiameterMm().isPresent()
            ? format("Pupil diameter: %.1f mm", gaze.pupilDiameterMm().getAsDouble())
            : "No pupil diameter: it needs Capture's 3D detector");
    to.add(
        gaze.head()
            .map(Gaze.Head::pupilMm)
            .map(at -> format("Eye at %.1f,%.1f,%.1f mm", at.x(), at.y(), at.z()))
            .orElse(
                "No eye position: the surface's corners or the camera's intrinsics do not fit"
                    + " this display. Only --follow-head needs it"));
  }

  private static Optional<String> weakness(Symptoms symptoms) {
    if (share(symptoms, Sign.CONFIDENT, Sign.SAMPLE) < MIN_SHARE) {
      return Optional.of(
          "low confidence: most samples are under 0.6. " + Diagnosis.LOW_CONFIDENCE_ADVICE);
    }
    if (share(symptoms, Sign.ON_CANVAS, Sign.CONFIDENT) < MIN_SHARE) {
      return Optional.of("the gaze is mostly off the display. " + Diagnosis.OFF_CANVAS_ADVICE);
    }
    if (symptoms.meanDelayS() > MAX_DELAY_S) {
      return Optional.of(
          "samples arrive late. Lower the world camera's resolution, or give Capture its own"
              + " computer on a wired network");
    }
    return Optional.empty();
  }

  private static double share(Symptoms symptoms, Sign part, Sign whole) {
    return (double) symptoms.count(part) / symptoms.count(whole);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
