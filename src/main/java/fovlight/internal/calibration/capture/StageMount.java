package fovlight.internal.calibration.capture;

import fovlight.internal.calibration.stage.MotorStage;
import fovlight.internal.calibration.stage.StageAxes;
import fovlight.internal.io.BadInputException;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A stage moves the camera. */
public final class StageMount implements Mount {
  private static final double MAX_DRIFT_MM = 0.005;

  /**
   * How a stage stands before the display.
   *
   * @param centreMm the machine coordinates that put the camera at the eyebox's centre after
   *     homing, or null if it is there now
   * @param recentred whether the user has put an unhomed stage back at the centre to resume
   * @param settleS how long the camera shakes after a move
   */
  public record Setup(
      MotorStage.Connection connection,
      StageAxes axes,
      @Nullable Vector3dc centreMm,
      boolean recentred,
      double settleS) {}

  private final Setup setup;
  private final Screen screen;
  private final MotorStage stage;
  private final Vector3d centreMm = new Vector3d();
  private final Vector3d restMm = new Vector3d();

  public StageMount(Setup setup, Screen screen) {
    this.setup = setup;
    this.screen = screen;
    stage = new MotorStage(setup.connection, () -> screen.keys(0));
  }

  @Override
  public void prepare(List<Vector3dc> placesMm, boolean resuming) {
    List<Vector3d> stepsMm = placesMm.stream().map(setup.axes::toMachine).toList();
    Vector3dc givenMm = setup.centreMm;
    if (givenMm != null) {
      for (int axis : setup.axes.machineAxes()) {
        stage.requireReachable(givenMm, axis);
        stepsMm.forEach(step -> stage.requireReachable(new Vector3d(step).add(givenMm), axis));
      }
      stage.home();
      centreMm.set(stage.positionMm());
      setup.axes.machineAxes().forEach(axis -> centreMm.setComponent(axis, givenMm.get(axis)));
    } else if (stage.isLocked()) {
      throw new BadInputException(
          "the stage is locked by an alarm or waits for homing; give --stage-centre to home it");
    } else if (resuming && !setup.recentred) {
      throw new BadInputException(
          "without homing the stage has lost the eyebox's centre; put the camera back there and"
              + " add --recentred, or give --stage-centre");
    } else {
      centreMm.set(stage.positionMm());
    }
  }

  @Override
  public void moveTo(Vector3dc placeMm) {
    stage.moveTo(setup.axes.toMachine(placeMm).add(centreMm));
    restMm.set(stage.positionMm());
    screen.hold(setup.settleS);
  }

  @Override
  public void requireStill() {
    if (stage.positionMm().distance(restMm) > MAX_DRIFT_MM) {
      throw new Stopped("the stage moved while the photos were taken", true);
    }
  }

  @Override
  public void park() {
    stage.moveTo(centreMm);
  }

  @Override
  public void close() {
    stage.close();
  }
}
