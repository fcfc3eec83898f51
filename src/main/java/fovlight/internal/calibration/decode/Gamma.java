package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Estimates the gamma that remains in photos after decoding them as sRGB. */
public final class Gamma {
  private static final SearchInterval EXPONENTS = new SearchInterval(0.25, 3, 1);

  private Gamma() {}

  /** The exponent with the least misfit. */
  public static double best(DoubleUnaryOperator misfit) {
    return new BrentOptimizer(1e-4, 1e-4)
        .optimize(
            new MaxEval(200),
            new UnivariateObjectiveFunction(misfit::applyAsDouble),
            GoalType.MINIMIZE,
            EXPONENTS)
        .getPoint();
  }

  /** The exponent that makes the fringes sine waves again, for panel and camera together. */
  static double ofFringes(PhotoStack stack) {
    double exponent =
        Numbers.median(
            stack.patterns.fringes().stream()
                .filter(
                    f -> IntStream.range(0, Fringe.STEPS).allMatch(s -> stack.has(f.first() + s)))
                .mapToDouble(fringe -> best(e -> secondHarmonic(stack, fringe, e))));
    return Double.isNaN(exponent) ? 1 : exponent;
  }

  private static double secondHarmonic(PhotoStack stack, Fringe fringe, double exponent) {
    double sum = 0;
    double[] steps = new double[Fringe.STEPS];
    for (int bin = 0; bin < stack.mean.length; bin++) {
      for (int step = 0; step < steps.length; step++) {
        steps[step] = Math.pow(stack.light[fringe.first() + step][bin], exponent);
      }
      double first = Numbers.square(steps[0] - steps[2]) + Numbers.square(steps[1] - steps[3]);
      sum += Numbers.square(steps[0] + steps[2] - steps[1] - steps[3]) / (first + 1e-20);
    }
    return sum;
  }
}
