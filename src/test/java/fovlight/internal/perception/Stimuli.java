package fovlight.internal.perception;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.joml.Vector2d;

/** Square pictures of light, as functions of degrees right of and below their centre. */
record Stimuli(int sidePx, double pixelsPerDeg) {
  static final double GREY = 0.25;

  /** With the gaze this far left of the centre. */
  ViewGeometry sight(double eccentricityDeg) {
    double step = Math.toRadians(1) / pixelsPerDeg;
    return new ViewGeometry(
        new Vector2d(-1, 1).mul(step * (sidePx - 1) / 2),
        step,
        new Vector2d(-Math.tan(Math.toRadians(eccentricityDeg)), 0));
  }

  Luminance of(DoubleBinaryOperator contrast) {
    float[] light = new float[sidePx * sidePx];
    for (int i = 0; i < light.length; i++) {
      int row = i / sidePx;
      double x = (i % sidePx - sidePx / 2.0) / pixelsPerDeg;
      double y = (row - sidePx / 2.0) / pixelsPerDeg;
      light[i] = (float) (GREY * (1 + contrast.applyAsDouble(x, y)));
    }
    return new Luminance(sidePx, sidePx, light);
  }

  Luminance blank() {
    return of((x, y) -> 0);
  }

  /** The same noise each time, with a pattern on it. */
  Luminance noiseWith(DoubleBinaryOperator pattern) {
    Random random = new Random(1);
    return of((x, y) -> random.nextDouble() - 0.5 + pattern.applyAsDouble(x, y));
  }

  /** Horizontal bars in a Gaussian window. */
  static DoubleBinaryOperator gabor(double contrast, double cyclesPerDeg, double sigmaDeg) {
    return (x, y) ->
        contrast
            * Math.cos(2 * Math.PI * cyclesPerDeg * y)
            * Math.exp(-(x * x + y * y) / (2 * sigmaDeg * sigmaDeg));
  }
}
