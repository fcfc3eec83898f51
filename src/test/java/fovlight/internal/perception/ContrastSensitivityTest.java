package fovlight.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Gabor thresholds against measured ones. The bounds were set before the first run: ModelFest's
 * observers differ from each other by 3 to 5 dB. Sensitivities are base-10 logarithms.
 */
class ContrastSensitivityTest {
  private static final double WORST_DB = 6;
  private static final double FITTED_RMS_DB = 3;
  private static final double OTHER_RMS_DB = 4;

  private static final Stimuli MODELFEST = new Stimuli(256, 120);
  private static final double MODELFEST_NITS = 30;

  @AutoClose private final Context context = new Context(Device.choose(null));

  private DifferenceModel at(double nits) {
    return new DifferenceModel(
        context, new ViewingConditions(nits / Stimuli.GREY, 0, 2.45, false, 1));
  }

  /** Positive where the model is the more sensitive. */
  private static double errorDb(
      DifferenceModel model, Stimuli field, double cyclesPerDeg, double sigmaDeg, double measured) {
    // On an even field nothing masks, so the thresholds are in proportion to the contrast.
    Luminance patch = field.of(Stimuli.gabor(Math.pow(10, -measured), cyclesPerDeg, sigmaDeg));
    return 20 * Math.log10(model.compare(field.blank(), patch, field.sight(0)).thresholds());
  }

  private static void assertNear(String data, double[] errorsDb, double rmsBoundDb) {
    double rms = Math.sqrt(Arrays.stream(errorsDb).map(e -> e * e).average().orElseThrow());
    String report =
        String.format(
            Locale.ROOT,
            "%s: RMS %.2f dB, mean %.2f dB, of %s",
            data,
            rms,
            Arrays.stream(errorsDb).average().orElseThrow(),
            Arrays.toString(Arrays.stream(errorsDb).map(e -> Math.rint(10 * e) / 10).toArray()));
    System.out.println(report);
    assertThat(rms).as(report).isLessThan(rmsBoundDb);
    assertThat(Arrays.stream(errorsDb).map(Math::abs).max().orElseThrow())
        .as(report)
        .isLessThan(WORST_DB);
  }

  /**
   * Carney et al. 1999, stimuli 1 to 10: the mean of 16 observers. The summation is fitted here.
   */
  @Test
  void modelFestsGaborsOfOneSize() {
    double[] cyclesPerDeg = {1.12, 2, 2.83, 4, 5.66, 8, 11.3, 16, 22.6, 30};
    double[] measured = {1.82, 1.96, 2.06, 2.11, 1.99, 1.84, 1.62, 1.30, 0.96, 0.57};
    DifferenceModel model = at(MODELFEST_NITS);
    double[] errors = new double[measured.length];
    Arrays.setAll(errors, i -> errorDb(model, MODELFEST, cyclesPerDeg[i], 0.5, measured[i]));
    assertNear("ModelFest 1 to 10", errors, FITTED_RMS_DB);
  }

  /** Stimuli 11 to 14, an octave wide. */
  @Test
  void modelFestsSmallGabors() {
    double[] measured = {1.77, 1.62, 1.19, 0.51};
    DifferenceModel model = at(MODELFEST_NITS);
    double[] errors = new double[measured.length];
    Arrays.setAll(errors, i -> errorDb(model, MODELFEST, 2 << i, 0.28 / (1 << i), measured[i]));
    assertNear("ModelFest 11 to 14", errors, OTHER_RMS_DB);
  }

  /** Mantiuk et al. 2011, as the castleCSF data set lists them: 0.5 to 16 cycles a degree. */
  @Test
  void largeGaborsFromDuskToDaylight() {
    double[] nits = {0.2, 2, 20, 150};
    double[][] measured = {
      {1.78, 1.95, 1.84, 1.56, 0.96, 0.13},
      {2.03, 2.24, 2.29, 2.11, 1.56, 0.73},
      {1.99, 2.28, 2.47, 2.37, 2.08, 1.34},
      {1.93, 2.28, 2.41, 2.37, 2.25, 1.59}
    };
    Stimuli field = new Stimuli(480, 60);
    double[] errors = new double[24];
    for (int row = 0; row < nits.length; row++) {
      DifferenceModel model = at(nits[row]);
      for (int i = 0; i < 6; i++) {
        errors[6 * row + i] = errorDb(model, field, 0.5 * (1 << i), 1.5, measured[row][i]);
      }
    }
    assertNear("Mantiuk et al.", errors, OTHER_RMS_DB);
  }
}
