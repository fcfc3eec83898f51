package fovlight.internal.render.request;

import fovlight.internal.gaze.Gaze;

/**
 * Where and how the eye looks.
 *
 * @param x in canvas widths from the left
 * @param y in canvas heights from the bottom
 * @param marginDeg widens the fovea, for the tracker's error and delay
 * @param tracked if false the gaze is unknown, and rays are spread evenly
 * @param rightEye which eye, as the retina is finer toward the temple's side of the field
 */
public record EyeState(
    double x, double y, double pupilMm, double marginDeg, boolean tracked, boolean rightEye) {
  public static final double DEFAULT_PUPIL_MM = 6;

  public static final EyeState LOST = new EyeState(0.5, 0.5, DEFAULT_PUPIL_MM, 0, false, true);

  /** {@code usualPupilMm} holds if the source does not measure the pupil. */
  public static EyeState of(Gaze gaze, double usualPupilMm, boolean rightEye) {
    return new EyeState(
        gaze.foveaCentre().x(),
        gaze.foveaCentre().y(),
        gaze.pupilDiameterMm().orElse(usualPupilMm),
        gaze.marginDeg(),
        gaze.tracked(),
        rightEye);
  }

  public static EyeState at(double x, double y) {
    return new EyeState(x, y, DEFAULT_PUPIL_MM, 0, true, true);
  }
}
