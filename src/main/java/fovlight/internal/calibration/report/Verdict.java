package fovlight.internal.calibration.report;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.calibration.fit.Calibration.Measurement;
import java.util.Locale;

/** A calibration's outcome in plain words. */
public record Verdict(String word, String explanation) {
  public static Verdict of(Calibration calibration) {
    if (calibration.refused()) {
      return new Verdict(
          "Refused", String.join("; ", calibration.refusals()) + ". No display file was written.");
    }
    Measurement measurement = calibration.measurement().orElseThrow();
    double deviationPx = measurement.mapDeviationPx();
    if (measurement.scaleMeasured() && deviationPx <= Calibration.BOUND_PX) {
      return new Verdict(
          "Good",
          String.format(Locale.ROOT, "the rays are known to about %.2f pixels.", deviationPx));
    }
    return new Verdict(
        "Usable",
        String.format(
            Locale.ROOT,
            "the picture will be sharp from where the camera stood, but that place is uncertain, and with it the rays, by about %.2f pixels. %s",
            deviationPx,
            measurement.scaleMeasured()
                ? "Add positions with the camera rolled and aimed differently."
                : "The photos hardly fix the scale in depth, so the camera is taken to have stood at the nominal distance. Give --gap or --camera-distance, or vary the camera's aim and distance."));
  }

  @Override
  public String toString() {
    return word + ": " + explanation;
  }
}
