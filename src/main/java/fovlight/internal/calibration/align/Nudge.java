package fovlight.internal.calibration.align;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;

/**
 * What the arrow keys do to a display. One step changes the page's pattern by the same share of a
 * cell on every display, so it is always just visible.
 */
final class Nudge {
  private static final double CELLS_A_STEP = 1 / 60.0;

  private Nudge() {}

  static Display apply(Display display, Page page, int right, int up) {
    Panel panel = display.panels().get(page.panel());
    Eyebox eyebox = display.eyebox();
    double distanceMm = eyebox.distanceMm();
    double airGapMm = display.glass().airGapMm(display.gapMm(panel), 0);
    double magnification = (distanceMm + airGapMm) / distanceMm;
    double barMm = Chart.BAR_HEIGHT * panel.area().height() * panel.pixelPitchMm();
    double strain = right * CELLS_A_STEP * display.barrier().pitchMm() * magnification / barMm;
    Vector2d cellsMm = alongLattice(display.barrier(), right, up).mul(magnification);
    return switch (page.step()) {
      case ROTATION -> with(display, page, moved(panel, new Vector2d(), -Math.toDegrees(strain)));
      case PITCH -> with(display, page, scaled(panel, 1 + strain));
      case OFFSET -> with(display, page, moved(panel, cellsMm.mul(CELLS_A_STEP), 0));
      // Saying that a panel lies further left draws its picture further right.
      case SEAM -> with(display, page, moved(panel, cellsMm.negate(), 0));
      case REVIEW -> display;
      case DISTANCE -> {
        double factor = Math.exp(strain * (distanceMm + airGapMm) / airGapMm);
        yield display.withEyebox(new Eyebox(eyebox.xMm(), eyebox.yMm(), tidy(distanceMm * factor)));
      }
      case CENTRE -> {
        Vector2d stepMm = cellsMm.mul(CELLS_A_STEP * distanceMm / airGapMm);
        yield display.withEyebox(
            new Eyebox(tidy(eyebox.xMm() + stepMm.x), tidy(eyebox.yMm() + stepMm.y), distanceMm));
      }
    };
  }

  private static Vector2d alongLattice(Barrier barrier, int columns, int rows) {
    return barrier.holeMm(columns, rows).sub(barrier.holeMm(0, 0));
  }

  private static Panel moved(Panel panel, Vector2d byMm, double turnDeg) {
    Panel.Pose pose = panel.pose();
    return panel.withPose(
        new Panel.Pose(
            tidy(pose.xMm() + byMm.x),
            tidy(pose.yMm() + byMm.y),
            tidy(pose.rotationDeg() + turnDeg),
            pose.gapOffsetMm()));
  }

  /**
   * Scales the pixel pitch. To one eye, errors of the barrier's pitch and of the gap look the same,
   * so this corrects them too.
   */
  private static Panel scaled(Panel panel, double factor) {
    return new Panel(
        panel.area(),
        tidy(panel.pixelPitchMm() * factor),
        panel.pose(),
        panel.orientationDeg(),
        panel.monitor(),
        panel.response());
  }

  private static Display with(Display display, Page page, Panel panel) {
    List<Panel> panels = new ArrayList<>(display.panels());
    panels.set(page.panel(), panel);
    return new Display(
        display.name(), display.barrier(), display.glass(), display.eyebox(), panels);
  }

  private static double tidy(double number) {
    return Math.rint(number * 1e9) / 1e9;
  }
}
