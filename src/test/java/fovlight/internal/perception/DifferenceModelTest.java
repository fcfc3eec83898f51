package fovlight.internal.perception;

import static fovlight.internal.perception.Stimuli.gabor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DifferenceModelTest {
  private static final Stimuli FIELD = new Stimuli(150, 40);
  private static final Luminance NOISE = FIELD.noiseWith((x, y) -> 0);

  @AutoClose private static final Context CONTEXT = new Context(Device.choose(null));

  @AutoClose
  private static final DifferenceModel MODEL =
      new DifferenceModel(CONTEXT, ViewingConditions.USUAL);

  private static double thresholds(Luminance reference, Luminance test, double eccentricityDeg) {
    return MODEL.compare(reference, test, FIELD.sight(eccentricityDeg)).thresholds();
  }

  private static void assertRising(DoubleStream stream) {
    double[] values = stream.toArray();
    assertThat(values).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void equalPicturesGiveZero() {
    Visibility seen = MODEL.compare(NOISE, FIELD.noiseWith((x, y) -> 0), FIELD.sight(0));
    assertThat(seen.probability()).isZero();
    assertThat(seen.seenShare()).isZero();
    assertThat(seen.probabilityAt(75, 75)).isZero();
  }

  @Test
  void probabilityRisesWithTheDistortion() {
    assertRising(
        DoubleStream.of(0.001, 0.003, 0.01, 0.02, 0.04)
            .mapToObj(contrast -> FIELD.noiseWith(gabor(contrast, 4, 0.4)))
            .mapToDouble(test -> MODEL.compare(NOISE, test, FIELD.sight(0)).probability()));
  }

  @Test
  void aDistortionFadesAwayFromTheGazeWithOrWithoutMasking() {
    double[] eccentricitiesDeg = {40, 20, 10, 5, 2, 0};
    Luminance plain = FIELD.of(gabor(0.02, 4, 0.4));
    Luminance masked = FIELD.noiseWith(gabor(0.1, 8, 0.4));
    assertRising(Arrays.stream(eccentricitiesDeg).map(e -> thresholds(FIELD.blank(), plain, e)));
    assertRising(Arrays.stream(eccentricitiesDeg).map(e -> thresholds(NOISE, masked, e)));
  }

  @Test
  void theFallFollowsTheCorticalFormula() {
    // 5 cycles a degree is the peak of the band whose scale is 1/4.
    Luminance patch = FIELD.of(gabor(0.02, 5, 0.4));
    DifferenceModel everywhere =
        new DifferenceModel(CONTEXT, new ViewingConditions(200, 0.2, 0, false, 1));
    double foveal = everywhere.compare(FIELD.blank(), patch, FIELD.sight(20)).thresholds();
    double magnification = (29.2 / (20 + 3.67)) / (29.2 / 3.67);
    for (double alpha : ViewingConditions.ALPHAS.values()) {
      DifferenceModel model =
          new DifferenceModel(CONTEXT, ViewingConditions.USUAL.withAlpha(alpha));
      assertThat(model.compare(FIELD.blank(), patch, FIELD.sight(20)).thresholds() / foveal)
          .isCloseTo(1 - Math.pow(1 - magnification, 1 + alpha * 0.75), withinPercentage(2));
    }
  }

  @Test
  void likeBarsMaskMoreThanNone() {
    Luminance pedestal = FIELD.of(gabor(0.3, 4, 0.4));
    assertThat(thresholds(pedestal, FIELD.of(gabor(0.31, 4, 0.4)), 0))
        .isLessThan(thresholds(FIELD.blank(), FIELD.of(gabor(0.01, 4, 0.4)), 0) / 3);
  }

  @Test
  void theResultHardlyDependsOnPixelsOrOrientation() {
    double upright = thresholds(FIELD.blank(), FIELD.of(gabor(0.01, 3, 0.5)), 0);
    Stimuli fine = new Stimuli(375, 100);
    assertThat(
            MODEL.compare(fine.blank(), fine.of(gabor(0.01, 3, 0.5)), fine.sight(0)).thresholds())
        .isCloseTo(upright, withinPercentage(15));
    for (double turn : new double[] {0.4, 0.8, Math.PI / 2}) {
      DoubleBinaryOperator turned =
          (x, y) ->
              gabor(0.01, 3, 0.5)
                  .applyAsDouble(
                      x * Math.cos(turn) - y * Math.sin(turn),
                      x * Math.sin(turn) + y * Math.cos(turn));
      assertThat(thresholds(FIELD.blank(), FIELD.of(turned), 0))
          .isCloseTo(upright, withinPercentage(15));
    }
  }

  @Test
  void theMapPeaksWhereTheDistortionIs() {
    Luminance test = FIELD.of((x, y) -> gabor(0.03, 6, 0.15).applyAsDouble(x - 1, y + 1));
    Visibility seen = MODEL.compare(FIELD.blank(), test, FIELD.sight(0));
    double peak = 0;
    for (int i = 0; i < 100; i++) {
      peak = Math.max(peak, seen.probabilityAt(110 + i % 10, 30 + i / 10));
    }
    assertThat(peak).isPositive().isCloseTo(seen.probability(), within(1e-9));
    assertThat(seen.probabilityAt(35, 115)).isLessThan(peak / 1000);
  }

  @Test
  void anEvenChangeOfBrightnessIsSeen() {
    assertThat(thresholds(FIELD.blank(), FIELD.of((x, y) -> 1), 0)).isGreaterThan(1);
  }

  @Test
  void theMixtureOfBlursMatchesTheEyesTransfer() {
    for (double pixelsPerDeg : new double[] {14, 38, 65, 120}) {
      double[] shares = Glare.shares(pixelsPerDeg, 12);
      for (double cyclesPerPx = 0.5; cyclesPerPx > 0.001; cyclesPerPx /= 1.3) {
        double transfer = 0;
        for (int blur = 0; blur < shares.length; blur++) {
          transfer += shares[blur] * Glare.transfer(blur, cyclesPerPx);
        }
        assertThat(transfer)
            .isCloseTo(
                EarlyVision.opticalTransfer(cyclesPerPx * pixelsPerDeg), withinPercentage(10));
      }
    }
  }

  @Test
  void oneLaneIsCleanUnderOclgrindAndAgrees(@TempDir Path folder) throws Exception {
    assertThat(Oclgrind.logOf(folder, Tiny.class, String.valueOf(Tiny.thresholds(MODEL))))
        .isEmpty();
  }

  static final class Tiny {
    private Tiny() {}

    static double thresholds(DifferenceModel model) {
      Stimuli field = new Stimuli(9, 10);
      return model
          .compare(field.noiseWith((x, y) -> 0), field.noiseWith(gabor(0.2, 2, 1)), field.sight(5))
          .thresholds();
    }

    public static void main(String[] expected) {
      try (Context context = new Context(Device.choose(null))) {
        assertThat(thresholds(new DifferenceModel(context, ViewingConditions.USUAL, 1)))
            .isCloseTo(Double.parseDouble(expected[0]), withinPercentage(0.5));
        System.out.println(context.device().name());
      }
    }
  }
}
