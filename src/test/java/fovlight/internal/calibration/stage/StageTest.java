package fovlight.internal.calibration.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.joml.Vector3d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StageTest {
  private static final Vector3d FAR = new Vector3d(-50, -1, -1);
  private static final double FAST = 20_000;
  private static final double SLOW = 30;

  @TempDir Path folder;
  private SimulatedGrbl grbl;

  @BeforeEach
  void powerUp() throws Exception {
    grbl = new SimulatedGrbl(folder);
  }

  @AfterEach
  void powerDown() {
    if (grbl != null) {
      grbl.close();
    }
  }

  private MotorStage open() {
    return new MotorStage(grbl.connection(FAST, 10), () -> {});
  }

  /** Homes and starts a long move, and does something once the controller is in a state. */
  private void moveAnd(String state, double patienceS, Runnable mishap) {
    boolean[] happened = {false};
    Runnable heartbeat =
        () -> {
          if (!happened[0] && grbl.state().equals(state)) {
            happened[0] = true;
            mishap.run();
          }
        };
    try (MotorStage stage = new MotorStage(grbl.connection(SLOW, patienceS), heartbeat)) {
      stage.home();
      stage.moveTo(FAR);
    }
  }

  private static void cancel() {
    throw new CancellationException();
  }

  @Test
  void homesAndArrivesWhateverItReportsIn() {
    grbl.settings.putAll(Map.of(10, 0.0, 13, 1.0));
    try (MotorStage stage = new MotorStage(grbl.connection(3000, 10), () -> {})) {
      assertThat(stage.isLocked()).isTrue();
      stage.home();
      Vector3d target = new Vector3d(-20.004, -12.5, -1);
      stage.moveTo(target);
      assertThat(grbl.state()).isEqualTo("Idle");
      assertThat(grbl.position().distance(target)).isLessThan(1 / 80.0);
      assertThat(stage.positionMm().distance(grbl.position())).isLessThan(0.005);
    }
    assertThat(grbl.lines).noneMatch(line -> line.matches("\\$X|\\$\\d+=.*|.*Z.*"));
  }

  @Test
  void aSoftLimitIsForeseenAndItsErrorExplained() {
    try (MotorStage stage = open()) {
      stage.home();
      Vector3d beyond = new Vector3d(-61, -1, -1);
      assertThatThrownBy(() -> stage.requireReachable(beyond, 0))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("from -60.0 to 0.0 mm in X");
      assertThatThrownBy(() -> stage.moveTo(beyond)).hasMessageContainingAll("error:15", "soft");
    }
    assertThat(grbl.position().x).isEqualTo(-1);
  }

  @Test
  void anOriginAtTheSwitchesMakesTheTravelPositive() {
    grbl.buildOptions = "VZ";
    grbl.settings.put(23, 1.0);
    try (MotorStage stage = open()) {
      stage.requireReachable(new Vector3d(30), 0);
      assertThatThrownBy(() -> stage.requireReachable(new Vector3d(30), 1))
          .hasMessageContaining("in Y");
    }
  }

  @Test
  void aLimitSwitchIsReportedAndHomingRecovers() {
    assertThatThrownBy(() -> moveAnd("Jog", 1, grbl::hitLimitSwitch))
        .hasMessageContainingAll("ALARM:1", "limit switch");
    try (MotorStage stage = open()) {
      stage.home();
      stage.moveTo(FAR);
    }
    assertThat(grbl.position()).isEqualTo(FAR);
  }

  @Test
  void failedHomingIsNotTakenForItsOk() {
    grbl.homingAlarm = "ALARM:9";
    try (MotorStage stage = open()) {
      assertThatThrownBy(stage::home).hasMessageContainingAll("ALARM:9", "no switch");
    }
  }

  @Test
  void aPulledCableIsReported() {
    assertThatThrownBy(() -> moveAnd("Jog", 10, grbl::pullCable))
        .isInstanceOf(StageException.class)
        .hasMessageContaining("was disconnected");
  }

  @Test
  void silenceTimesOutAndTheStageIsStillStopped() {
    assertThatThrownBy(() -> moveAnd("Jog", 1, () -> grbl.mute = true))
        .hasMessageMatching(".*(stopped answering|did not answer).*");
    assertThat(grbl.state()).isEqualTo("Idle");
    assertThat(grbl.position().x).isGreaterThan(-20);
  }

  @Test
  void aRestartIsNoticed() {
    assertThatThrownBy(() -> moveAnd("Jog", 10, () -> grbl.say(grbl.banner)))
        .hasMessageContaining("restarted");
  }

  @Test
  void theHoldButtonIsNotTakenForArrival() {
    assertThatThrownBy(() -> moveAnd("Jog", 10, () -> grbl.receive('!')))
        .hasMessageContaining("stopped short");
  }

  @Test
  void abandonedHomingIsHalted() {
    grbl.homingS = 100;
    assertThatThrownBy(() -> moveAnd("Home", 10, StageTest::cancel))
        .isInstanceOf(CancellationException.class);
    assertThat(grbl.state()).isEqualTo("Alarm");
  }

  @Test
  void otherDevicesAreRefused() {
    grbl.banner = "Grbl 0.9j ['$' for help]";
    assertThatThrownBy(this::open).hasMessageContaining("1.1 is needed");
    grbl.banner = "start";
    assertThatThrownBy(() -> new MotorStage(grbl.connection(FAST, 0), () -> {}))
        .hasMessageContaining("no GRBL banner");
    var absent = new MotorStage.Connection(folder + "/absent", 115_200, FAST, Duration.ZERO);
    assertThatThrownBy(() -> new MotorStage(absent, () -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such port");
    assertThat(grbl.lines).isEmpty();
  }
}
