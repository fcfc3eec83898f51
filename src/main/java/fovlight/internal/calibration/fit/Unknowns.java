package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.decode.Position;
import fovlight.internal.display.Barrier;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Where each unknown lies in the vector that is fitted: the pitch, then the panels, the lenses and
 * the views. Photos of one size share a lens. Lengths of which the photos fix only a ratio are
 * logarithms, which makes that constraint linear.
 */
final class Unknowns {
  static final int LOG_PITCH = 0;

  static final int PANEL_X = 0;
  static final int PANEL_Y = 1;
  static final int PANEL_TURN = 2;
  static final int LOG_GAP = 3;
  private static final int PER_PANEL = 4;

  /** A lens's lengths are in half diagonals of the frame. */
  static final int LOG_FOCAL = 0;

  static final int CENTRE_X = 1;
  static final int CENTRE_Y = 2;
  static final int RADIAL_2 = 3;
  static final int RADIAL_4 = 4;
  static final int RADIAL_6 = 5;
  static final int TANGENTIAL_X = 6;
  static final int TANGENTIAL_Y = 7;
  static final int ASPECT = 8;
  private static final int PER_LENS = 9;

  /** A view aims at a point on the barrier. Refocusing or a stabiliser may make its lens drift. */
  static final int AIM_X = 0;

  static final int AIM_Y = 1;
  static final int ROLL = 2;
  static final int CAMERA_X = 3;
  static final int CAMERA_Y = 4;
  static final int LOG_DISTANCE = 5;
  static final int FOCAL_DRIFT = 6;
  static final int DRIFT_X = 7;
  static final int DRIFT_Y = 8;
  private static final int PER_VIEW = 9;

  final Display nominal;
  final List<Position> positions;
  private final List<List<Integer>> sizes;

  Unknowns(Display nominal, List<Position> positions) {
    this.nominal = nominal;
    this.positions = positions;
    sizes = positions.stream().map(Unknowns::size).distinct().toList();
  }

  private static List<Integer> size(Position position) {
    return List.of(position.frame().widthPx(), position.frame().heightPx());
  }

  int panels() {
    return nominal.panels().size();
  }

  int views() {
    return positions.size();
  }

  int panel(int panel) {
    return 1 + PER_PANEL * panel;
  }

  int lensOf(int view) {
    return panel(panels()) + PER_LENS * sizes.indexOf(size(positions.get(view)));
  }

  int view(int view) {
    return panel(panels()) + PER_LENS * sizes.size() + PER_VIEW * view;
  }

  int count() {
    return view(views());
  }

  /** The indices of the parameters on which one view of one panel depends. */
  int[] of(int view, int panel) {
    return List.of(
            IntStream.of(LOG_PITCH),
            IntStream.range(panel(panel), panel(panel) + PER_PANEL),
            IntStream.range(lensOf(view), lensOf(view) + PER_LENS),
            IntStream.range(view(view), view(view) + PER_VIEW))
        .stream()
        .flatMapToInt(range -> range)
        .toArray();
  }

  int[] ofEveryView(int field) {
    return IntStream.range(0, views()).map(view -> view(view) + field).toArray();
  }

  int[] ofEveryPanel(int field) {
    return IntStream.range(0, panels()).map(panel -> panel(panel) + field).toArray();
  }

  Vector3d cameraMm(double[] values, int view) {
    int at = view(view);
    return new Vector3d(
        values[at + CAMERA_X], values[at + CAMERA_Y], Math.exp(values[at + LOG_DISTANCE]));
  }

  double gapMm(double[] values) {
    return IntStream.of(ofEveryPanel(LOG_GAP))
        .mapToDouble(i -> Math.exp(values[i]))
        .average()
        .orElseThrow();
  }

  /** The barrier defines display space, so its offset and rotation stay the nominal ones. */
  Barrier barrier(double[] values) {
    Barrier old = nominal.barrier();
    return new Barrier(
        Math.exp(values[LOG_PITCH]),
        old.apertureMm(),
        gapMm(values),
        old.offsetXMm(),
        old.offsetYMm(),
        old.rotationDeg());
  }

  Panel panel(double[] values, int panel) {
    int at = panel(panel);
    return nominal
        .panels()
        .get(panel)
        .withPose(
            new Panel.Pose(
                values[at + PANEL_X],
                values[at + PANEL_Y],
                Math.toDegrees(values[at + PANEL_TURN]),
                Math.exp(values[at + LOG_GAP]) - gapMm(values)));
  }

  Display display(double[] values) {
    List<Panel> panels = IntStream.range(0, panels()).mapToObj(i -> panel(values, i)).toList();
    return new Display(nominal.name(), barrier(values), nominal.glass(), nominal.eyebox(), panels);
  }
}
