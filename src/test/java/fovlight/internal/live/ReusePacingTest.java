package fovlight.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.live.input.Controls;
import fovlight.internal.live.input.LiveSettings;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class ReusePacingTest {

  private final Display display = Rigs.display("", "", "");

  private Scene scene(String name) {
    return SceneLoader.load(
        new SceneRequest(name, null, null, null, Renderer.shapeOf(display), false), w -> {});
  }

  /** The time that refining settles at, on a device that traces so many rays a second. */
  private static double refiningS(double targetS, double otherS, double raysPerS) {
    RefinementBudget budget = new RefinementBudget(1.0 / 60, targetS);
    double refiningS = 0;
    for (int frame = 0; frame < 60; frame++) {
      refiningS = 0.001 + budget.rays() / raysPerS;
      budget.took(budget.rays(), refiningS, otherS);
    }
    return refiningS;
  }

  @Test
  void refiningTakesWhatIsLeftOfAFrameWithinItsLimits() {
    for (double raysPerS : new double[] {1e6, 2e9}) {
      assertThat(refiningS(0.030, 0.010, raysPerS)).isBetween(0.012, 0.020);

      assertThat(refiningS(2, 0.010, raysPerS)).isCloseTo(0.025, within(0.001));
    }
    assertThat(refiningS(0, 0.004, 2e9) + 0.004).isBetween(0.010, 1.0 / 60);
  }

  @Test
  void aSlowMachineStillRefinesButLessSoUnderATarget() {
    assertThat(refiningS(0, 0.050, 1e6)).isCloseTo(0.020, within(0.001));
    assertThat(refiningS(0.030, 0.050, 1e6)).isCloseTo(0.010, within(0.001));
  }

  @Test
  void aFrameWithLittleToRefineDoesNotRaiseTheBudget() {
    RefinementBudget budget = new RefinementBudget(1.0 / 60, 0);
    int before = budget.rays();
    budget.took(10, 1e-5, 0);
    assertThat(budget.rays()).isEqualTo(before);
  }

  private List<Integer> restarts(Scene scene, IntToDoubleFunction timeS, boolean fresh) {
    FrameHistory history = new FrameHistory(scene);
    List<Integer> restarts = new ArrayList<>();
    for (int frame = 0; frame < 200; frame++) {
      FrameRequest request =
          FrameRequest.at(
              scene,
              timeS.applyAsDouble(frame),
              MethodSettings.of(Method.FOVEATED),
              EyeState.at(frame / 200.0, 0.5));
      assertThat(history.isSettled(request)).isFalse();
      boolean restart = history.restarts(request);
      if (restart) {
        restarts.add(frame);
      }
      history.add(
          request.withReuse(new Reuse(restart, 0)), new FrameChange(List.of(), fresh, true));
      assertThat(history.isSettled(request)).isTrue();
      assertThat(history.isSettled(request.withQuality(2))).isFalse();
    }
    return restarts;
  }

  @Test
  void onlyAMovingPictureRestarts() {
    assertThat(restarts(scene("focus-chart"), frame -> frame, false)).containsExactly(0);
    int every = Reuse.RESTART_FRAMES;
    assertThat(restarts(scene("focus-chart"), frame -> 0, true)).startsWith(0, every);
    assertThat(restarts(scene("orrery"), frame -> Math.max(100, frame), false))
        .startsWith(0, 101, 101 + every);
  }

  @Test
  void aWaveringHeadIsStillButADriftingOneIsFollowed() {
    LiveSettings settings =
        new LiveSettings(
            false,
            false,
            true,
            MethodSettings.of(Method.FOVEATED),
            RenderOptions.PLAIN,
            OptionalDouble.empty(),
            Viewer.DEFAULT,
            true,
            OptionalDouble.empty(),
            Path.of(""));
    Controls controls = new Controls(scene("focus-chart"), display, settings, event -> {});
    FrameRequestBuilder requests = new FrameRequestBuilder(display, settings);
    Vector2d point = new Vector2d(0.5);
    List<Double> eyeboxesMm = new ArrayList<>();
    for (double xMm : new double[] {0, 0.3, -0.3, 0.4, 0.8, 0.6}) {
      Optional<Gaze.Head> head = Optional.of(new Gaze.Head(new Vector3d(xMm, 0, 300), true));
      Gaze gaze = new Gaze(Gaze.State.FIXATION, point, point, 1, 0, OptionalDouble.empty(), head);
      eyeboxesMm.add(Objects.requireNonNull(requests.request(controls, gaze).eyebox()).xMm());
    }
    assertThat(eyeboxesMm).containsExactly(0.0, 0.0, 0.0, 0.0, 0.8, 0.8);
  }
}
