package fovlight.internal.scene.build;

import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.View;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.mesh.Meshes;
import java.util.List;
import org.joml.Matrix4x3d;
import org.joml.Vector3d;

/** Finds a view for a scene that has none, and tells whether a view shows anything. */
final class Framing {
  private static final double FILL = 0.92;

  /** A model that shows less than this share of its largest side from the front is turned. */
  private static final double EDGE_ON = 0.1;

  /** A deep model may shrink by this much to fit the depth of field. */
  private static final double MAX_RETREAT = 1.3;

  private Framing() {}

  /**
   * Fills the field, with the nearest and farthest points equally many dioptres off the barrier.
   */
  static View frame(List<MeshInstance> instances, Bounds bounds, DisplayShape display) {
    Vector3d centre = bounds.centre();
    Vector3d back = direction(bounds.size());
    Matrix4x3d axes = new View(back, new Vector3d()).displayToScene(1).invert();
    double slopeX = FILL * display.widthMm() / 2 / display.eyeDistanceMm();
    double slopeY = FILL * display.heightMm() / 2 / display.eyeDistanceMm();
    // The eye, the front and the rear, as distances from the centre along `back`.
    double[] reach = {0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    Vector3d p = new Vector3d();
    for (MeshInstance instance : instances) {
      instance.forEachVertex(
          0,
          (vertex, x, y, z) -> {
            axes.transformDirection(p.set(x, y, z).sub(centre));
            double needed = Math.max(Math.abs(p.x) / slopeX, Math.abs(p.y) / slopeY);
            reach[0] = Math.max(reach[0], p.z + needed);
            reach[1] = Math.max(reach[1], p.z);
            reach[2] = Math.min(reach[2], p.z);
          });
    }
    double depth = reach[1] - reach[2];
    double sharp = Math.min(1, display.sharpDioptres() * display.eyeDistanceMm() / 1000);
    double sharpEye = reach[1] + depth * (1 - sharp) / (2 * sharp);
    double eye = Math.max(reach[0], Math.min(sharpEye, MAX_RETREAT * reach[0]));
    eye = Math.max(eye, reach[1] + depth / 4);
    double barrier = 2 / (1 / (eye - reach[1]) + 1 / (eye - reach[2]));
    return new View(
        new Vector3d(centre).fma(eye, back), new Vector3d(centre).fma(eye - barrier, back));
  }

  private static Vector3d direction(Vector3d size) {
    double side = size.y * size.z;
    double top = size.x * size.z;
    if (size.x * size.y >= EDGE_ON * Math.max(side, top)) {
      return new Vector3d(0, 0, 1);
    }
    return side > top ? new Vector3d(1, 0, 0) : new Vector3d(0, 0.8, 0.6);
  }

  /** False only if every triangle lies wholly beyond one side of the field. */
  static boolean showsAnything(List<Mesh> meshes, View view, DisplayShape display) {
    Matrix4x3d toDisplay = view.displayToScene(display.eyeDistanceMm()).invert();
    Vector3d p = new Vector3d();
    for (Mesh mesh : meshes) {
      for (int first = 0; first < mesh.indices().length; first += 3) {
        int beyond = -1;
        for (int corner = first; corner < first + 3; corner++) {
          toDisplay.transformPosition(Meshes.corner(mesh, corner, p));
          double spread = 1 - p.z / display.eyeDistanceMm();
          double x = spread * display.widthMm() / 2;
          double y = spread * display.heightMm() / 2;
          beyond &=
              (p.x > x ? 1 : 0)
                  | (p.x < -x ? 2 : 0)
                  | (p.y > y ? 4 : 0)
                  | (p.y < -y ? 8 : 0)
                  | (spread < 0 ? 16 : 0);
        }
        if (beyond == 0) {
          return true;
        }
      }
    }
    return false;
  }
}
