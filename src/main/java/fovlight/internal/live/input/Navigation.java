package fovlight.internal.live.input;

import fovlight.internal.scene.View;
import fovlight.internal.window.Gestures;
import java.util.function.Predicate;
import org.joml.Matrix4x3d;
import org.joml.Vector3d;

/** The user's moves, as a change to the scene's own view, so that they ride along a camera path. */
public final class Navigation {
  /** In viewing distances. */
  private static final double STEP_PER_S = 0.4;

  private static final double TURN_RAD_PER_S = Math.toRadians(40);
  private static final double TURN_RAD_PER_HEIGHT = Math.toRadians(120);
  private static final double STEEPEST_RAD = Math.toRadians(89);

  private final Vector3d shift = new Vector3d();
  private double yawRad;
  private double pitchRad;
  private boolean moved;

  void reset() {
    shift.zero();
    yawRad = 0;
    pitchRad = 0;
    moved = false;
  }

  public void move(View base, Predicate<String> isDown, double seconds) {
    Vector3d step =
        new Vector3d(axis(isDown, "a", "d"), axis(isDown, "q", "e"), axis(isDown, "w", "s"));
    double yaw = axis(isDown, "left", "right");
    double pitch = axis(isDown, "down", "up");
    if (step.lengthSquared() == 0 && yaw == 0 && pitch == 0) {
      return;
    }
    turn(base, yaw * TURN_RAD_PER_S * seconds, pitch * TURN_RAD_PER_S * seconds);
    slide(base, step.mul(STEP_PER_S * seconds));
  }

  /** The scene follows the mouse. {@code windowHeight} is in viewing distances. */
  public void drag(View base, Gestures.Drag drag, double windowHeight) {
    if (drag.pans()) {
      slide(base, new Vector3d(-drag.right(), drag.down(), 0).mul(windowHeight));
    } else {
      turn(base, -drag.right() * TURN_RAD_PER_HEIGHT, drag.down() * TURN_RAD_PER_HEIGHT);
    }
  }

  private void turn(View base, double rightRad, double upRad) {
    moved = true;
    yawRad += rightRad;
    double baseRad = elevation(base);
    pitchRad = limited(baseRad + pitchRad + upRad) - baseRad;
  }

  private void slide(View base, Vector3d step) {
    moved = true;
    shift.add(apply(base).displayToScene(1).transformDirection(step));
  }

  /** The eye circles the point that lies at the barrier's centre. */
  public View apply(View base) {
    if (!moved) {
      return base;
    }
    Matrix4x3d frame = base.displayToScene(1);
    double rise = limited(elevation(base) + pitchRad) - elevation(base);
    Vector3d back = frame.transformDirection(new Vector3d(0, 0, 1).rotateX(-rise)).rotateY(yawRad);
    Vector3d at = base.at().add(shift, new Vector3d());
    return new View(back.add(at), at);
  }

  private static double elevation(View view) {
    Vector3d back = view.from().sub(view.at(), new Vector3d());
    return Math.atan2(back.y, Math.hypot(back.x, back.z));
  }

  private static double limited(double elevationRad) {
    return Math.max(-STEEPEST_RAD, Math.min(STEEPEST_RAD, elevationRad));
  }

  private static double axis(Predicate<String> isDown, String less, String more) {
    return (isDown.test(more) ? 1 : 0) - (isDown.test(less) ? 1 : 0);
  }
}
