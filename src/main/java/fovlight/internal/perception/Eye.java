package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;

/** A round pupil: its centre in display space, and its diameter. */
public record Eye(double xMm, double yMm, double distanceMm, double pupilMm) {
  public static final double USUAL_PUPIL_MM = 6;

  /** The usual pupil at the eyebox's centre. */
  public static Eye centred(Display display) {
    Eyebox eyebox = display.eyebox();
    return new Eye(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm(), USUAL_PUPIL_MM);
  }

  public Eye movedBy(double rightMm, double upMm) {
    return new Eye(xMm + rightMm, yMm + upMm, distanceMm, pupilMm);
  }
}
