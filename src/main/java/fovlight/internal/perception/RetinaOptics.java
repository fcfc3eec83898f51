package fovlight.internal.perception;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.nio.FloatBuffer;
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
    Vector2d blur = inHoles(eye.pupilMm() / 2 * (1 - eye.distanceMm() / focusMm));
    return floats(blur.x, blur.y);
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
