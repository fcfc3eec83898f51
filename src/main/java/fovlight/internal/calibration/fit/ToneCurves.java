package fovlight.internal.calibration.fit;

import static fovlight.internal.calibration.patterns.ToneChart.GREYS;
import static fovlight.internal.calibration.patterns.ToneChart.TONES;

import fovlight.internal.calibration.decode.Gamma;
import fovlight.internal.calibration.decode.Numbers;
import fovlight.internal.calibration.decode.Observation;
import fovlight.internal.calibration.decode.Position;
import fovlight.internal.calibration.patterns.ToneChart;
import fovlight.internal.display.Response;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** Reads the camera's curve from the tone chart's halftones, and then a panel's from its greys. */
final class ToneCurves {
  private static final int WHITE = GREYS - 1;
  private static final double TILE_CORE = 0.2;
  private static final int TABLE_LEVELS = 65;

  /** A curve this close to the nominal one, as a share of white, is taken to be it. */
  private static final double SAME_CURVE = 0.012;

  private final double[] seen;

  private ToneCurves(double[] seen) {
    this.seen = seen;
  }

  /** Empty unless all tones are seen on the panel, in their right order. */
  static Optional<ToneCurves> read(Position.Tones tones, ToneChart chart, int panel) {
    List<DoubleStream.Builder> ratios =
        IntStream.range(0, TONES).mapToObj(tone -> DoubleStream.builder()).toList();
    for (Observation observation : tones.observations()) {
      double[] at = observation.canvasPx();
      if (observation.panel() == panel
          && Arrays.stream(at)
              .allMatch(px -> Math.abs(Numbers.wrap(px / chart.tilePx() - 0.5)) < TILE_CORE)) {
        ratios
            .get(chart.tone((int) at[0], (int) at[1]))
            .add(tones.chart()[observation.bin()] / tones.white()[observation.bin()]);
      }
    }
    double[] seen = ratios.stream().mapToDouble(tone -> Numbers.median(tone.build())).toArray();
    return rises(Arrays.copyOf(seen, GREYS)) && rises(anchors(seen))
        ? Optional.of(new ToneCurves(seen))
        : Optional.empty();
  }

  private static boolean rises(double[] values) {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** The tones whose light is known: none, one, two, three and four quarters. */
  private static double[] anchors(double[] tones) {
    return new double[] {tones[0], tones[GREYS], tones[GREYS + 1], tones[GREYS + 2], tones[WHITE]};
  }

  /** The power that makes the camera's values proportional to light. */
  double cameraExponent() {
    return Gamma.best(
        exponent -> {
          double[] light = scaled(exponent);
          return IntStream.range(GREYS, TONES)
              .mapToDouble(tone -> Numbers.square(light[tone] - ToneChart.halftoneLight(tone)))
              .sum();
        });
  }

  private double[] scaled(double exponent) {
    double black = Math.pow(seen[0], exponent);
    double range = Math.pow(seen[WHITE], exponent) - black;
    return Arrays.stream(seen).map(value -> (Math.pow(value, exponent) - black) / range).toArray();
  }

  double[] greys() {
    double[] light = scaled(cameraExponent());
    var rest =
        new LinearInterpolator().interpolate(anchors(light), new double[] {0, 0.25, 0.5, 0.75, 1});
    return Arrays.stream(light, 0, GREYS).map(rest::value).toArray();
  }

  /** The nominal curve if the greys agree with it, or else a table through them. */
  static Response.Curve curve(List<Double> greys, Response.Curve nominal) {
    double[] codes =
        IntStream.range(0, GREYS).mapToDouble(tone -> ToneChart.greyCode(tone) / 255.0).toArray();
    if (IntStream.range(0, greys.size())
        .allMatch(i -> Math.abs(greys.get(i) - nominal.light(codes[i])) < SAME_CURVE)) {
      return nominal;
    }
    // Square roots of light are nearly straight in the code, so they interpolate well.
    PolynomialSplineFunction root =
        new LinearInterpolator()
            .interpolate(codes, greys.stream().mapToDouble(Math::sqrt).toArray());
    return new Response.MeasuredCurve(
        IntStream.range(0, TABLE_LEVELS)
            .mapToObj(i -> FitResult.rounded(Numbers.square(root.value(i / (TABLE_LEVELS - 1.0)))))
            .toList());
  }
}
