package fovlight.internal.hardware;

import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;

/**
 * The barrier as a drawing: an opaque sheet with clear pinholes and marks. Its axes are the
 * lattice's, with hole (0, 0) at the origin, so a barrier's offset and rotation are the frame's
 * job.
 *
 * @param field the rectangle that the outermost pinholes touch
 * @param crosses the rectangle whose corners are the alignment crosses, in whole millimetres
 */
record Mask(double pitchMm, double apertureMm, Box field, Box crosses, List<Box> marks) {
  private static final double CROSS_CLEARANCE_MM = 4;
  private static final double MARK_MM = 4;
  private static final double LINE_MM = 0.2;
  private static final double EDGE_MM = 6;

  static Mask of(Display display) {
    Barrier barrier = display.barrier();
    Box field = field(display);
    Box clear = field.grown(CROSS_CLEARANCE_MM);
    Box crosses =
        new Box(
            Math.floor(clear.left()),
            Math.floor(clear.bottom()),
            Math.ceil(clear.right()),
            Math.ceil(clear.top()));
    List<Box> marks = new ArrayList<>();
    for (double x : new double[] {crosses.left(), crosses.right()}) {
      for (double y : new double[] {crosses.bottom(), crosses.top()}) {
        marks.add(Box.around(x, y, MARK_MM, LINE_MM));
        marks.add(Box.around(x, y, LINE_MM, MARK_MM));
      }
    }
    for (Panel panel : display.panels()) {
      Vector2d centre = barrier.holeAt(panel.pose().xMm(), panel.pose().yMm());
      centre.mul(barrier.pitchMm());
      marks.add(Box.around(centre.x, crosses.bottom(), LINE_MM, MARK_MM));
      marks.add(Box.around(centre.x, crosses.top(), LINE_MM, MARK_MM));
      marks.add(Box.around(crosses.left(), centre.y, MARK_MM, LINE_MM));
      marks.add(Box.around(crosses.right(), centre.y, MARK_MM, LINE_MM));
    }
    marks.addAll(letterF(crosses.left() + MARK_MM, crosses.top()));
    return new Mask(
        barrier.pitchMm(),
        barrier.apertureMm(),
        field,
        crosses,
        marks.stream().distinct().toList());
  }

  /** Pinholes lie over every panel, and wherever the eyebox sees a panel through the barrier. */
  private static Box field(Display display) {
    Barrier barrier = display.barrier();
    Eyebox eyebox = display.eyebox();
    Vector2d eye = new Vector2d(eyebox.xMm(), eyebox.yMm());
    Vector2d min = new Vector2d(Double.POSITIVE_INFINITY);
    Vector2d max = new Vector2d(Double.NEGATIVE_INFINITY);
    for (Panel panel : display.panels()) {
      Panel.Area area = panel.area();
      double share = display.gapMm(panel) / (display.gapMm(panel) + eyebox.distanceMm());
      for (int corner = 0; corner < 4; corner++) {
        int x = area.left() + corner % 2 * area.width();
        int y = area.top() + corner / 2 * area.height();
        Vector2d behind = panel.pointMm(x, y);
        for (Vector2d point : List.of(behind, new Vector2d(behind).lerp(eye, share))) {
          min.min(barrier.holeAt(point.x, point.y));
          max.max(barrier.holeAt(point.x, point.y));
        }
      }
    }
    min.round().mul(barrier.pitchMm());
    max.round().mul(barrier.pitchMm());
    return new Box(min.x, min.y, max.x, max.y).grown(barrier.apertureMm() / 2);
  }

  /**
   * An F, which shows whether the mask is mirrored: it reads correctly from the viewer's side only.
   */
  private static List<Box> letterF(double left, double middle) {
    return List.of(
        new Box(left, middle - 2, left + 0.5, middle + 2),
        new Box(left, middle + 1.5, left + 2.5, middle + 2),
        new Box(left, middle - 0.25, left + 1.75, middle + 0.25));
  }

  Box sheet() {
    return crosses.grown(EDGE_MM);
  }

  int columns() {
    return 1 + (int) Math.round((field.width() - apertureMm) / pitchMm);
  }

  int rows() {
    return 1 + (int) Math.round((field.height() - apertureMm) / pitchMm);
  }

  /** The opaque strips between pinholes: a thousand of them draw 200,000 holes exactly. */
  List<Box> bars() {
    List<Box> bars = new ArrayList<>();
    double widthMm = pitchMm - apertureMm;
    // They run on into the border, so that no renderer leaves a hairline where they meet it.
    Box span = field.grown(LINE_MM);
    for (int column = 1; column < columns(); column++) {
      double right = field.left() + column * pitchMm;
      bars.add(new Box(right - widthMm, span.bottom(), right, span.top()));
    }
    for (int row = 1; row < rows(); row++) {
      double top = field.bottom() + row * pitchMm;
      bars.add(new Box(span.left(), top - widthMm, span.right(), top));
    }
    return bars;
  }

  /** The drawing as layers, each painted over the last. */
  List<Coat> coats() {
    return List.of(
        new Coat("sheet", true, List.of(sheet())),
        new Coat("field", false, List.of(field)),
        new Coat("bars", true, bars()),
        new Coat("marks", false, marks));
  }

  Mask mirrored() {
    return new Mask(
        pitchMm,
        apertureMm,
        field.mirrored(),
        crosses.mirrored(),
        marks.stream().map(Box::mirrored).toList());
  }

  String summary() {
    return columns()
        + " x "
        + rows()
        + " pinholes of "
        + Decimals.plain(apertureMm)
        + " mm at a pitch of "
        + Decimals.plain(pitchMm)
        + " mm; sheet "
        + size(sheet())
        + "; crosses "
        + size(crosses)
        + " apart";
  }

  private static String size(Box box) {
    return Decimals.plain(box.width()) + " x " + Decimals.plain(box.height()) + " mm";
  }

  record Coat(String name, boolean opaque, List<Box> boxes) {}
}
