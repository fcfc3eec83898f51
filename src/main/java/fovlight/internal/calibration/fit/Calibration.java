package fovlight.internal.calibration.fit;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;

/**
 * The outcome of a fit.
 *
 * @param warnings faults of single photos and positions
 * @param refusals why the result must not be used; empty if it may be
 * @param measurement empty if there was too little to fit
 */
public record Calibration(
    Display nominal,
    List<String> warnings,
    List<String> refusals,
    Optional<Measurement> measurement) {

  /** The bound on the error of the map from pixels to rays. */
  public static final double BOUND_PX = 0.25;

  /**
   * The fitted display and how it was seen.
   *
   * @param alternatives displays drawn from the fit's uncertainty
   * @param scaleMeasured whether photos or a known length fixed the scale in depth
   * @param light by panel
   */
  public record Measurement(
      Display display,
      List<Display> alternatives,
      boolean scaleMeasured,
      List<View> views,
      List<PanelLight> light) {

    /** The standard deviation of any quantity of the display. */
    public double deviation(ToDoubleFunction<Display> quantity) {
      double fitted = quantity.applyAsDouble(display);
      return rms(
          alternatives.stream().mapToDouble(other -> quantity.applyAsDouble(other) - fitted));
    }

    private Measurement aimedAtCameras() {
      Vector3d mean = new Vector3d();
      views.forEach(view -> mean.fma(1.0 / views.size(), view.cameraMm()));
      Eyebox eyebox =
          new Eyebox(
              FitResult.rounded(mean.x), FitResult.rounded(mean.y), FitResult.rounded(mean.z));
      return new Measurement(
          display.withEyebox(eyebox),
          alternatives.stream().map(other -> other.withEyebox(eyebox)).toList(),
          scaleMeasured,
          views,
          light);
    }

    /** The expected RMS error of the rays in the eyebox's plane, in view spacings. */
    public double mapDeviationPx() {
      return rms(
          alternatives.stream().mapToDouble(other -> Eyeboxes.mapDifferencePx(display, other)));
    }
  }

  /** One camera position. */
  public record View(String name, Vector3d cameraMm, List<Miss> misses) {
    public double moireRmsPx() {
      return rms(misses.stream().mapToDouble(Miss::moirePx));
    }

    public double lensRmsPx() {
      return rms(misses.stream().mapToDouble(Miss::lensPx));
    }
  }

  /**
   * The residuals of one patch of the canvas: in the moire's phase, and in the camera's projection.
   */
  public record Miss(double canvasX, double canvasY, double moirePx, double lensPx) {}

  /**
   * A panel's light.
   *
   * @param brightness red, green and blue of its white, as shares of the brightest panel's
   * @param greys the light of the tone chart's greys; like brightness, empty if not measured
   * @param crosstalk the share of what a pinhole shows that is not its central view along one axis
   */
  public record PanelLight(List<Double> brightness, List<Double> greys, double crosstalk) {}

  /** The same calibration, with the eyebox at the mean of the camera's positions. */
  public Calibration aimedAtCameras() {
    return refused()
        ? this
        : new Calibration(
            nominal, warnings, refusals, measurement.map(Measurement::aimedAtCameras));
  }

  public boolean refused() {
    return !refusals.isEmpty();
  }

  static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
  }
}
