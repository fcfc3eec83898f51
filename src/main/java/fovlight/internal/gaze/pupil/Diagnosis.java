package fovlight.internal.gaze.pupil;

import fovlight.internal.gaze.pupil.Symptoms.Sign;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The first broken link between Capture and the canvas, in plain words. */
record Diagnosis(PupilAddress address, Symptoms symptoms, SurfaceChoice choice) {
  static final String LOW_CONFIDENCE_ADVICE =
      "Aim and focus the eye camera until the red circle stays on the pupil, then calibrate again";
  static final String OFF_CANVAS_ADVICE =
      "If the viewer is looking at it, drag the surface's corners onto the canvas's corners and"
          + " calibrate again";

  private static final double REPLY_S = 1;

  /** Judged by the last {@code windowS} seconds. */
  Optional<String> problem(double windowS) {
    if (!symptoms.within(windowS, Sign.SURFACE)) {
      boolean connected = symptoms.within(Math.max(windowS, REPLY_S), Sign.REPLY);
      return Optional.of(connected ? noSurface(windowS) : noCapture(Math.max(windowS, REPLY_S)));
    }
    if (!symptoms.within(windowS, Sign.SAMPLE)) {
      return Optional.of(
          symptoms.within(windowS, Sign.PUPIL)
              ? "the surface is found but carries no gaze. Calibrate in Capture (press C there)"
              : "no eye camera is running. Turn on 'Detect eye 0' in Capture's general settings");
    }
    if (!symptoms.within(windowS, Sign.CONFIDENT)) {
      return Optional.of("low confidence: no sample reaches 0.6. " + LOW_CONFIDENCE_ADVICE);
    }
    if (!symptoms.within(windowS, Sign.ON_CANVAS)) {
      return Optional.of("the gaze is off the display. " + OFF_CANVAS_ADVICE);
    }
    return Optional.empty();
  }

  private String noCapture(double windowS) {
    if (symptoms.within(windowS, Sign.UNKNOWN_HOST)) {
      return "no machine is called '" + address.host() + "'. Check the name, or give its address";
    }
    if (symptoms.within(windowS, Sign.STRANGE_REPLY)) {
      return "something answers at " + address + ", but it is not Pupil Remote. Check the port";
    }
    return "nothing answers at "
        + address
        + ". Start Pupil Capture, and check the port under its Network API plugin and any firewall";
  }

  private String noSurface(double windowS) {
    List<String> seen = choice.seen();
    String wanted = quoted(choice.wanted());
    if (!seen.isEmpty() && !seen.contains(choice.wanted())) {
      return "no surface named "
          + wanted
          + " is in view; Capture reports "
          + seen.stream().map(Diagnosis::quoted).collect(Collectors.joining(", "))
          + ". Give the display's with --surface";
    }
    boolean heard = symptoms.within(windowS, Sign.PUPIL) || symptoms.within(windowS, Sign.GAZE);
    if (!seen.isEmpty()) {
      return heard
          ? "surface " + wanted + " is out of view. The world camera must see its markers"
          : "Capture has gone silent. Check that it still runs and the headset is plugged in";
    }
    return "Capture answers but reports no surface. Turn on the Surface Tracker plugin, add a"
        + " surface, and let the world camera see the markers"
        + (heard ? "" : ". No eye data comes either: check the headset's cable and any firewall");
  }

  static String quoted(String name) {
    String shown = name.substring(0, Math.min(80, name.length()));
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }
}
