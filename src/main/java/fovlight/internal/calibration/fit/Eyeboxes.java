package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.decode.Numbers;
import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.Panel;
import java.util.stream.DoubleStream;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** What follows from a fitted display about where its rays go. */
public final class Eyeboxes {
  private static final int SAMPLES_A_SIDE = 7;

  private Eyeboxes() {}

  /** The RMS distance between two displays' rays in the eyebox's plane, in view spacings. */
  static double mapDifferencePx(Display one, Display other) {
    DoubleStream.Builder distances = DoubleStream.builder();
    double zoneMm = one.viewingZoneMm();
    for (int i = 0; i < one.panels().size(); i++) {
      Panel.Area area = one.panels().get(i).area();
      for (int sample = 0; sample < SAMPLES_A_SIDE * SAMPLES_A_SIDE; sample++) {
        int column =
            area.left() + area.width() * (2 * (sample % SAMPLES_A_SIDE) + 1) / (2 * SAMPLES_A_SIDE);
        int row =
            area.top() + area.height() * (2 * (sample / SAMPLES_A_SIDE) + 1) / (2 * SAMPLES_A_SIDE);
        PixelRay a = one.ray(one.panels().get(i), column, row);
        PixelRay b = other.ray(other.panels().get(i), column, row);
        // A pixel on a cell's border may go to the next pinhole, a whole zone away.
        distances.add(
            zoneMm
                * Math.hypot(
                    Numbers.wrap((a.eyeXMm() - b.eyeXMm()) / zoneMm),
                    Numbers.wrap((a.eyeYMm() - b.eyeYMm()) / zoneMm)));
      }
    }
    return Calibration.rms(distances.build()) / one.viewSpacingMm();
  }

  /** Where a built panel aims its middle cell, and how far off its cells meet, if uncalibrated. */
  public static Vector3d uncalibratedMm(Display nominal, Display built, int panelIndex) {
    Panel planned = nominal.panels().get(panelIndex);
    Panel panel = built.panels().get(panelIndex);
    int column = panel.area().left() + panel.area().width() / 2;
    int row = panel.area().top() + panel.area().height() / 2;
    PixelRay meant = nominal.ray(planned, column, row);
    PixelRay real = built.ray(panel, column, row);
    double zoneMm = built.viewingZoneMm();
    double spread =
        nominal.glass().airGapMm(nominal.gapMm(planned), 0) / nominal.eyebox().distanceMm();
    double cellMm = nominal.barrier().pitchMm() * (1 + spread);
    return new Vector3d(
        built.eyebox().xMm() + zoneMm * Numbers.wrap((real.eyeXMm() - meant.eyeXMm()) / zoneMm),
        built.eyebox().yMm() + zoneMm * Numbers.wrap((real.eyeYMm() - meant.eyeYMm()) / zoneMm),
        built.glass().airGapMm(built.gapMm(panel), 0) / (cellMm / built.barrier().pitchMm() - 1));
  }

  /** The side of the square in which no pinhole shows any of a neighbouring cell. */
  public static double clearSideMm(Display display) {
    return display.viewingZoneMm()
        * (1 - display.barrier().apertureMm() / display.barrier().pitchMm());
  }

  /** The space between the middles of two panels' facing edges; NaN unless they adjoin. */
  public static double seamMm(Display display, int first, int second) {
    Panel a = display.panels().get(first);
    Panel b = display.panels().get(second);
    Panel.Area p = a.area();
    Panel.Area q = b.area();
    int left = Math.max(p.left(), q.left());
    int right = Math.min(p.left() + p.width(), q.left() + q.width());
    int top = Math.max(p.top(), q.top());
    int bottom = Math.min(p.top() + p.height(), q.top() + q.height());
    double x = (left + right) / 2.0;
    double y = (top + bottom) / 2.0;
    Vector2d step = b.pointMm(x, y).sub(a.pointMm(x, y));
    if (left == right && top < bottom) {
      return p.left() < q.left() ? step.x : -step.x;
    }
    if (top == bottom && left < right) {
      return p.top() < q.top() ? -step.y : step.y;
    }
    return Double.NaN;
  }
}
