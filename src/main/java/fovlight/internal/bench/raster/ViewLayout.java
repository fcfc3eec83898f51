package fovlight.internal.bench.raster;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Display.PixelRay;
import fovlight.internal.display.Panel;
import org.joml.Matrix4d;
import org.joml.Vector2d;
import org.joml.Vector3d;

/**
 * A square of views across the viewing zone, as many as a cell has pixels, each with a pixel for
 * every pinhole. Lattice space is display space with the pinholes' rows and columns as axes.
 */
final class ViewLayout {
  private static final double NEAR_SHARE = 0.01;

  final int side;
  final Vector2d firstHole = new Vector2d(Double.POSITIVE_INFINITY);
  final int columns;
  final int rows;
  final Vector3d centre;
  private final Display display;

  ViewLayout(Display display) {
    this.display = display;
    side = (int) Math.ceil(display.cellPx());
    Vector2d lastHole = new Vector2d(Double.NEGATIVE_INFINITY);
    for (Panel panel : display.panels()) {
      Panel.Area area = panel.area();
      for (int corner = 0; corner < 4; corner++) {
        int column = area.left() + corner % 2 * area.width();
        PixelRay ray = display.ray(panel, column, area.top() + corner / 2 * area.height());
        Vector2d hole = display.array().holeAt(ray.holeXMm(), ray.holeYMm()).round();
        firstHole.min(hole);
        lastHole.max(hole);
      }
    }
    firstHole.sub(1, 1);
    columns = (int) (lastHole.x - firstHole.x) + 2;
    rows = (int) (lastHole.y - firstHole.y) + 2;
    Vector2d eyebox = new Vector2d(display.eyebox().xMm(), display.eyebox().yMm());
    centre = new Vector3d(onLattice(eyebox), display.eyebox().distanceMm());
  }

  Vector2d onLattice(Vector2d pointMm) {
    return display.array().holeAt(pointMm.x, pointMm.y).mul(display.array().pitchMm());
  }

  Matrix4d latticeToDisplay() {
    ApertureArray array = display.array();
    return new Matrix4d()
        .translate(array.offsetXMm(), array.offsetYMm(), 0)
        .rotateZ(Math.toRadians(array.rotationDeg()));
  }

  Vector3d eye(int view) {
    int column = view % side;
    int row = view / side;
    return new Vector3d((column + 0.5) / side - 0.5, (row + 0.5) / side - 0.5, 0)
        .mul(display.viewingZoneMm())
        .add(centre);
  }

  /** The sheared frustum from a view's eye through the pinholes, from lattice space. */
  Matrix4d toClip(int view) {
    Vector3d eye = eye(view);
    double pitchMm = display.array().pitchMm();
    double left = (firstHole.x - 0.5) * pitchMm - eye.x;
    double bottom = (firstHole.y - 0.5) * pitchMm - eye.y;
    return new Matrix4d()
        .frustum(
            NEAR_SHARE * left,
            NEAR_SHARE * (left + columns * pitchMm),
            NEAR_SHARE * bottom,
            NEAR_SHARE * (bottom + rows * pitchMm),
            NEAR_SHARE * eye.z,
            Double.POSITIVE_INFINITY)
        .translate(eye.negate());
  }
}
