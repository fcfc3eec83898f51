package fovlight.internal.gaze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.gaze.pupil.HeadPose;
import fovlight.internal.gaze.pupil.PupilClock;
import java.util.Random;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GazeFilterTest {
  private static final ScreenGeometry SURFACE = new ScreenGeometry(-112, -66, 224, 132, 300);
  private final GazeFilter filter = new GazeFilter(SURFACE, Viewer.DEFAULT);

  private Gaze look(double timeS, double xDeg) {
    filter.add(timeS, new Vector2d(0.5 + Math.tan(Math.toRadians(xDeg)) * 300 / 224, 0.5));
    return filter.at(timeS);
  }

  private static double degrees(double x) {
    return Math.toDegrees(Math.atan((x - 0.5) * 224 / 300));
  }

  @Test
  void halvesTheNoiseOfAFixation() {
    Random random = new Random(1);
    double squares = 0;
    for (int i = 0; i < 2000; i++) {
      Gaze gaze = look(i / 200.0, 3 + 0.2 * random.nextGaussian());
      squares += Math.pow(degrees(gaze.point().x()) - 3, 2);
      assertThat(gaze.state()).isEqualTo(Gaze.State.FIXATION);
    }
    assertThat(Math.sqrt(squares / 2000)).isLessThan(0.1);
  }

  /** The saccade has a minimum-jerk profile, which is not the predictor's own model. */
  @ParameterizedTest
  @ValueSource(doubles = {8, 15, 25})
  void followsASaccadeAtOnceAndCoversItsLandingByHalfway(double sizeDeg) {
    double durationS = 0.025 + 0.0025 * sizeDeg;
    for (double t = -0.1; t < durationS; t += 0.005) {
      double u = Math.max(0, t / durationS);
      double travelled = sizeDeg * u * u * u * (10 - 15 * u + 6 * u * u);
      Gaze gaze = look(t, travelled - 12);
      if (u > 0.35 && u < 0.75) {
        assertThat(degrees(gaze.point().x())).isCloseTo(travelled - 12, within(1e-9));
        assertThat(gaze.foveaCentre().x()).isGreaterThanOrEqualTo(gaze.point().x() - 1e-9);
      }
      if (u >= 0.5) {
        double missDeg = Math.abs(degrees(gaze.foveaCentre().x()) - (sizeDeg - 12));
        assertThat(missDeg).as("at %s", u).isLessThan(gaze.marginDeg() + 0.5);
      }
    }
  }

  @Test
  void widensWithAgeAndThenGivesUp() {
    assertThat(filter.at(0).tracked()).isFalse();
    assertThat(look(1, 0).marginDeg()).isEqualTo(1.5);
    assertThat(filter.at(1.1).marginDeg()).isCloseTo(3.5, within(1e-9));
    assertThat(filter.at(1.6).tracked()).isFalse();
  }

  @Test
  void aBlinkTakesBackWhatTheLidDidAndEndsWithoutItsOffset() {
    look(1, 4);
    look(1.05, -9);
    filter.blinkBegan(1.01);
    Gaze held = look(1.1, -15);
    assertThat(held.state()).isEqualTo(Gaze.State.BLINK);
    assertThat(degrees(held.point().x())).isCloseTo(4, within(1e-9));
    assertThat(look(1.3, 4).state()).isEqualTo(Gaze.State.FIXATION);
  }

  @Test
  void ignoresOlderSamplesAndThoseFarOffTheCanvas() {
    look(1, 4);
    look(0.9, -9);
    assertThat(degrees(look(1.01, 50).point().x())).isCloseTo(4, within(1e-9));
  }

  @Test
  void recoversTheEyeFromATurnedCamera() {
    Random random = new Random(2);
    Headset headset = Headset.typical(Viewer.Eye.RIGHT);
    Matrix3d intrinsics = new Matrix3d(829.35, 0, 0, 0, 799.57, 0, 659.93, 373.08, 1);
    for (int trial = 0; trial < 100; trial++) {
      Vector3d eye = new Vector3d(random.nextGaussian(), random.nextGaussian(), 15).mul(20);
      Matrix3d toCamera =
          new Matrix3d()
              .rotateXYZ(
                  random.nextDouble(-.4, .4), random.nextDouble(-.4, .4), random.nextDouble())
              .scale(1, -1, -1);
      Matrix3d plane =
          new Matrix3d(
              new Vector3d(224, 0, 0).mul(toCamera),
              new Vector3d(0, 132, 0).mul(toCamera),
              new Vector3d(-112, -66, 0).sub(eye).mul(toCamera).add(headset.eyeOffsetMm()));
      Matrix3d homography = new Matrix3d(intrinsics).mul(plane).scale(random.nextGaussian());
      HeadPose pose = new HeadPose(SURFACE, headset);
      assertThat(pose.add(0, homography)).isTrue();
      Vector3d pupil = new Vector3d(eye).mul(1 - 10 / eye.length());
      Gaze.Head head = pose.at(0.01, new Vector2d(0.5)).orElseThrow();
      assertThat(head.pupilMm().distance(pupil)).isLessThan(1e-6);
      assertThat(head.steady()).isTrue();
      assertThat(pose.at(1, new Vector2d(0.5)).orElseThrow().steady()).isFalse();
      assertThat(pose.add(1, homography.scale(1.5, 1, 1))).isFalse();
    }
  }

  @Test
  void theClockKeepsItsTightestMeasurementUntilCaptureMovesIt() {
    PupilClock clock = new PupilClock();
    clock.measure(10, -500, 10.002);
    clock.measure(11, -498.91, 11.1);
    assertThat(clock.toLocalS(-500)).isCloseTo(10.001, within(1e-9));
    clock.measure(12, 7, 12.1);
    assertThat(clock.toPupilS(12.05)).isCloseTo(7, within(1e-9));
  }
}
