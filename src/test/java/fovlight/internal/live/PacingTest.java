package fovlight.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.cli.Run;
import fovlight.internal.live.input.Navigation;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.View;
import fovlight.internal.window.Gestures;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class PacingTest {
  @Test
  void theGovernorSettlesJustUnderTheTargetAsTheLoadChanges() {
    QualityGovernor governor = new QualityGovernor(0.020);
    double quality = 1;
    for (double load : new double[] {0.030, 0.006, 0.015}) {
      double frameS = 0;
      for (int frame = 0; frame < 100; frame++) {
        frameS = 0.004 + load * Math.sqrt(quality);
        quality = governor.next(quality, frameS);
      }
      assertThat(frameS).isBetween(0.015, 0.020);
      assertThat(governor.outOfReach()).isFalse();
    }
    for (int frame = 0; frame < 30; frame++) {
      quality = governor.next(quality, 0.1);
    }
    assertThat(quality).isEqualTo(MethodSettings.MIN_QUALITY);
    assertThat(governor.outOfReach()).isTrue();
  }

  @Test
  void aQuickFrameStartsLateButInTimeAndASlowOneAtOnce() {
    Pacer pacer = new Pacer(0.016, 0);
    assertThat(pacer.fitsARefresh()).isFalse();
    pacer.took(0.004);
    assertThat(pacer.fitsARefresh()).isTrue();
    assertThat(pacer.startAfterSwap(0)).isBetween(8_000_000L, 12_000_000L);
    pacer.took(0.030);
    pacer.took(0.004);
    assertThat(pacer.fitsARefresh()).isFalse();
  }

  @Test
  void circlingKeepsTheDistanceAndStopsShortOfThePole() {
    View base = new View(new Vector3d(1, 2, 13), new Vector3d(1, 2, 3));
    Navigation navigation = new Navigation();
    navigation.move(base, "right"::equals, 2.25);
    assertThat(navigation.apply(base).from().distance(11, 2, 3)).isLessThan(1e-9);
    navigation.move(base, "w"::equals, 1);
    assertThat(navigation.apply(base).at().distance(-3, 2, 3)).isLessThan(1e-9);
    navigation.move(base, "up"::equals, 100);
    assertThat(navigation.apply(base).from().y()).isCloseTo(11.998, within(0.001));
  }

  @Test
  void theSceneFollowsADrag() {
    View base = new View(new Vector3d(0, 0, 10), new Vector3d());
    Navigation navigation = new Navigation();
    navigation.drag(base, new Gestures.Drag(0.5, 0.25, true), 0.4);
    assertThat(navigation.apply(base).at().distance(-2, 1, 0)).isLessThan(1e-9);
    navigation.drag(base, new Gestures.Drag(0.75, 0, false), 0.4);
    assertThat(navigation.apply(base).from().distance(-12, 1, 0)).isLessThan(1e-9);
  }

  @Test
  void optionsThatCannotWorkAreRefusedBeforeAnyWindowOpens() {
    Run.fovlight("live", "--follow-head").refusedWith("needs a tracker");
    Run.fovlight("live", "--target-fps", 0).refusedWith("--target-fps");
    Run.fovlight("live", "--gaze", "960,540").refusedWith("canvas widths");
    Run.fovlight("live", "--log", "no/such/folder.csv").refusedWith("cannot write");
  }
}
