package fovlight.internal.perception;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Panel.Area;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector2d;

/** A display in the form that kernels/perception/retina.cl takes. */
final class RetinaOptics {
  private static final int CODES = 256;
  private static final int PANEL_FLOATS = 12;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** Up to this angle a pinhole's patch on the panel is as good as upright. */
  private static final double UPRIGHT_DEG = 5;

  private final Display display;
  private final ApertureArray array;
  private final RetinaGrid grid;
  private final Vector2d firstHole = new Vector2d(Double.POSITIVE_INFINITY);
  private final Vector2d lastHole = new Vector2d(Double.NEGATIVE_INFINITY);

  RetinaOptics(Display display, RetinaGrid grid) {
    this.display = display;
    this.array = display.array();
    this.grid = grid;
    // Defocus brings in light from pinholes a little outside the picture.
    int margin = 8;
    for (int column : new int[] {-margin, grid.widthPx() + margin}) {
      for (int row : new int[] {-margin, grid.heightPx() + margin}) {
        Vector2d hole = array.holeAt(grid.xMm(column), grid.yMm(row));
        firstHole.min(hole).floor();
        lastHole.max(hole).ceil();
      }
    }
  }

  /** Points that cover the unit disc evenly, on a sunflower spiral. */
  static float[] disc(int points) {
    FloatBuffer disc = FloatBuffer.allocate(2 * points);
    for (int i = 0; i < points; i++) {
      double radius = points == 1 ? 0 : Math.sqrt((i + 0.5) / points);
      disc.put(floats(radius * Math.cos(i * GOLDEN_ANGLE), radius * Math.sin(i * GOLDEN_ANGLE)));
    }
    return disc.array();
  }

  int[] holes() {
    return new int[] {(int) (lastHole.x - firstHole.x) + 1, (int) (lastHole.y - firstHole.y) + 1};
  }

  float[] lattice() {
    Vector2d first = array.holeMm(firstHole.x, firstHole.y);
    Vector2d step = array.holeMm(1, 0).sub(array.holeMm(0, 0));
    return floats(first.x, first.y, step.x, step.y);
  }

  float[] grid() {
    Vector2d first = array.holeAt(grid.leftMm(), grid.topMm()).sub(firstHole);
    Vector2d step = inHoles(grid.stepMm());
    return floats(first.x, first.y, step.x, step.y);
  }

  /** Rays from all over the pupil meet at the focus, so they cross the barrier this far apart. */
  float[] blur(Eye eye, double focusMm) {
    Vector2d blur = inHoles(blurMm(eye, focusMm));
    return floats(blur.x, blur.y);
  }

  /**
   * A part of the barrier that holds every hole through which the eye sees this part of a panel.
   */
  Display.Extent holesShowing(Panel panel, Area area, Eye eye) {
    Vector2d least = new Vector2d(Double.POSITIVE_INFINITY);
    Vector2d most = new Vector2d(Double.NEGATIVE_INFINITY);
    // Refraction shortens the gap by less than the glass's thickness.
    double airMm = display.gapMm(panel);
    for (double gapMm : new double[] {airMm, airMm - display.glass().thicknessMm()}) {
      double towardEye = gapMm / (eye.distanceMm() + gapMm);
      double spread = 1 + gapMm * (1 / eye.distanceMm() - 1 / array.focalLengthMm());
      double patchMm = array.apertureMm() * Math.abs(spread) * Math.sqrt(0.5);
      double reachMm = towardEye * eye.pupilMm() / 2 + patchMm + panel.pixelPitchMm();
      for (int x : new int[] {area.left(), area.right()}) {
        for (int y : new int[] {area.top(), area.bottom()}) {
          Vector2d hole = panel.pointMm(x, y).lerp(new Vector2d(eye.xMm(), eye.yMm()), towardEye);
          least.min(new Vector2d(hole).sub(reachMm, reachMm));
          most.max(hole.add(reachMm, reachMm));
        }
      }
    }
    return new Display.Extent(least.x, least.y, most.x, most.y);
  }

  /** Its corners, in the columns and rows of {@link #holes}. */
  List<Vector2d> amongHoles(Display.Extent part) {
    return Stream.of(
            array.holeAt(part.leftMm(), part.bottomMm()),
            array.holeAt(part.leftMm(), part.topMm()),
            array.holeAt(part.rightMm(), part.bottomMm()),
            array.holeAt(part.rightMm(), part.topMm()))
        .map(hole -> hole.sub(firstHole))
        .toList();
  }

  /** Two corners of the retinal pixels that take light from this part of the barrier. */
  List<Vector2d> amongPixels(Display.Extent part, Eye eye, double focusMm) {
    // A pixel interpolates among holes as far away as a cell's diagonal.
    double reachMm = Math.abs(blurMm(eye, focusMm)) + Math.sqrt(2) * array.pitchMm();
    return List.of(
        new Vector2d(part.leftMm() - grid.leftMm(), grid.topMm() - part.topMm())
            .sub(reachMm, reachMm)
            .div(grid.stepMm()),
        new Vector2d(part.rightMm() - grid.leftMm(), grid.topMm() - part.bottomMm())
            .add(reachMm, reachMm)
            .div(grid.stepMm()));
  }

  private static double blurMm(Eye eye, double focusMm) {
    return eye.pupilMm() / 2 * (1 - eye.distanceMm() / focusMm);
  }

  private Vector2d inHoles(double rightwardMm) {
    return array.holeAt(rightwardMm, 0).sub(array.holeAt(0, 0));
  }

  /** The glass's thickness and squared index, a hole's power, and its side in pitches. */
  float[] media() {
    return floats(
        display.glass().thicknessMm(),
        Math.pow(display.glass().index(), 2),
        1 / array.focalLengthMm(),
        array.apertureMm() / array.pitchMm());
  }

  /** A pinhole that is turned against the pixels is taken as 3 x 3 small upright ones. */
  int apertureSplit() {
    boolean upright =
        display.panels().stream()
            .allMatch(p -> Math.abs(p.pose().rotationDeg() - array.rotationDeg()) <= UPRIGHT_DEG);
    return upright ? 1 : 3;
  }

  float[] panels() {
    FloatBuffer all = FloatBuffer.allocate(PANEL_FLOATS * display.panels().size());
    for (Panel panel : display.panels()) {
      Vector2d origin = panel.canvasAt(0, 0);
      Vector2d perX = panel.canvasAt(1, 0).sub(origin);
      Vector2d perY = panel.canvasAt(0, 1).sub(origin);
      Panel.Area area = panel.area();
      all.put(floats(perX.x, perY.x, origin.x, 1 / panel.pixelPitchMm()));
      all.put(floats(perX.y, perY.y, origin.y, display.gapMm(panel)));
      all.put(
          floats(area.left(), area.top(), area.left() + area.width(), area.top() + area.height()));
    }
    return all.array();
  }

  /** Linear light by panel, channel and code. */
  float[] levels() {
    FloatBuffer levels = FloatBuffer.allocate(3 * CODES * display.panels().size());
    for (Panel panel : display.panels()) {
      for (int i = 0; i < 3 * CODES; i++) {
        double light = panel.response().light(i / CODES, i % CODES / (CODES - 1.0));
        levels.put((float) Math.min(1, light));
      }
    }
    return levels.array();
  }

  static float[] floats(double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
