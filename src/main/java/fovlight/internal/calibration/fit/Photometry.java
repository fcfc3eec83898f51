package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.decode.Numbers;
import fovlight.internal.calibration.decode.Observation;
import fovlight.internal.calibration.decode.Position;
import fovlight.internal.calibration.decode.Regression;
import fovlight.internal.calibration.fit.Calibration.PanelLight;
import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.display.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Measures each panel's response, white and crosstalk. */
final class Photometry {
  private static final int SHADING_TERMS = 7;
  private static final double SAME_GAIN = 0.985;
  private static final double MIN_GAIN = 0.01;

  private Photometry() {}

  static List<PanelLight> measure(List<Position> positions, Patterns patterns, int panels) {
    List<List<double[]>> greys =
        IntStream.range(0, panels).<List<double[]>>mapToObj(panel -> new ArrayList<>()).toList();
    List<double[][]> whites = new ArrayList<>();
    for (Position.Tones tones : positions.stream().flatMap(p -> p.tones().stream()).toList()) {
      List<Optional<ToneCurves>> curves =
          IntStream.range(0, panels)
              .mapToObj(panel -> ToneCurves.read(tones, patterns.chart(), panel))
              .toList();
      for (int panel = 0; panel < panels; panel++) {
        curves.get(panel).map(ToneCurves::greys).ifPresent(greys.get(panel)::add);
      }
      double exponent =
          Numbers.median(
              curves.stream().flatMap(Optional::stream).mapToDouble(ToneCurves::cameraExponent));
      if (!Double.isNaN(exponent)
          && tones.observations().stream().mapToInt(Observation::panel).distinct().count()
              == panels) {
        whites.add(
            IntStream.range(0, 3)
                .mapToObj(channel -> whites(tones, channel, exponent, panels))
                .toArray(double[][]::new));
      }
    }
    return IntStream.range(0, panels)
        .mapToObj(
            panel ->
                new PanelLight(
                    medians(
                        whites.stream()
                            .map(
                                view ->
                                    Arrays.stream(view)
                                        .mapToDouble(channel -> channel[panel])
                                        .toArray())
                            .toList()),
                    medians(greys.get(panel)),
                    crosstalk(
                        Numbers.median(
                            positions.stream()
                                .filter(p -> !p.patches().get(panel).isEmpty())
                                .mapToDouble(p -> p.moireContrast()[panel])),
                        patterns.moire(0).periodPx())))
        .toList();
  }

  private static List<Double> medians(List<double[]> rows) {
    return IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).length)
        .mapToObj(i -> Numbers.median(rows.stream().mapToDouble(row -> row[i])))
        .toList();
  }

  /**
   * Each panel's white. Vignetting is smooth across the frame while brightness steps at a seam, so
   * one fit separates the two.
   */
  private static double[] whites(Position.Tones tones, int channel, double exponent, int panels) {
    Regression regression = new Regression(SHADING_TERMS + panels);
    for (Observation observation : tones.observations()) {
      double x = observation.image()[0];
      double y = observation.image()[1];
      double r2 = x * x + y * y;
      double[] factors =
          Arrays.copyOf(
              new double[] {x, y, x * x, x * y, y * y, r2 * r2, r2 * r2 * r2},
              SHADING_TERMS + panels);
      factors[SHADING_TERMS + observation.panel()] = 1;
      double light =
          Math.pow(tones.colour().get(channel)[observation.bin()], exponent)
              - Math.pow(tones.black()[observation.bin()], exponent);
      if (light > 0) {
        regression.add(Math.log(light), factors);
      }
    }
    double[] logs = Arrays.copyOfRange(regression.solve(), SHADING_TERMS, SHADING_TERMS + panels);
    double brightest = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - brightest)).toArray();
  }

  /**
   * Crosstalk from the moire's contrast. The blur is modelled as Gaussian, less the pixel's own
   * width.
   */
  private static double crosstalk(double contrast, double periodPx) {
    double variancePx = -Math.log(contrast) / 2 * Numbers.square(periodPx / Math.PI) - 1 / 12.0;
    return variancePx > 0 ? Erf.erfc(0.5 / Math.sqrt(2 * variancePx)) : 0;
  }

  /** The response that dims a panel to the dimmest in each channel. */
  static Response response(List<PanelLight> all, int panel, Response nominal) {
    PanelLight own = all.get(panel);
    List<Double> gains =
        IntStream.range(0, own.brightness().size())
            .mapToDouble(
                channel ->
                    all.stream()
                            .mapToDouble(light -> light.brightness().get(channel))
                            .min()
                            .orElseThrow()
                        / own.brightness().get(channel))
            .mapToObj(
                gain -> gain > SAME_GAIN ? 1 : Math.rint(1000 * Math.max(MIN_GAIN, gain)) / 1000)
            .toList();
    return new Response(
        ToneCurves.curve(own.greys(), nominal.curve()), gains.isEmpty() ? nominal.gains() : gains);
  }
}
