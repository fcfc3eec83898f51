package fovlight.internal.calibration.fit;

import fovlight.internal.calibration.decode.Numbers;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Sparse robust least squares. Levenberg-Marquardt is handed a square problem with the same cost,
 * gradient and Gauss-Newton Hessian, so that its work does not grow with the number of
 * measurements.
 */
final class Solver {
  private static final double STEP = 1e-7;
  private static final double RIDGE = 1e-13;
  private static final double COST_TOLERANCE = 1e-5;
  private static final int MAX_ITERATIONS = 60;

  /**
   * Residuals in standard deviations, which depend only on the listed parameters.
   *
   * @param reach the scale of the Cauchy loss, beyond which residuals lose weight
   * @param weight a factor on their cost
   */
  record Term(
      int[] parameters, double reach, double weight, Function<double[], double[]> residuals) {}

  /** {@code cholesky} is the upper Cholesky factor of the inverse covariance. */
  record Solution(double[] values, double cost, RealMatrix cholesky) {
    /**
     * Twice the negative log evidence by Laplace's approximation, without the priors'
     * normalisation.
     */
    double evidenceCost() {
      double sum = cost;
      for (int i = 0; i < values.length; i++) {
        sum += 2 * Math.log(cholesky.getEntry(i, i));
      }
      return sum;
    }

    /** A random sample from the Gaussian posterior. */
    double[] draw(Random random) {
      RealVector offset = new ArrayRealVector(values.length).map(zero -> random.nextGaussian());
      MatrixUtils.solveUpperTriangularSystem(cholesky, offset);
      return offset.add(new ArrayRealVector(values)).toArray();
    }
  }

  private Solver() {}

  static Solution solve(List<Term> terms, double[] start) {
    var optimum =
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(COST_TOLERANCE)
            .optimize(
                new LeastSquaresBuilder()
                    .start(start)
                    .target(new double[start.length + 1])
                    .model(point -> squared(terms, point.toArray()))
                    .checker((iteration, before, now) -> iteration >= MAX_ITERATIONS)
                    .maxIterations(Integer.MAX_VALUE)
                    .maxEvaluations(20 * MAX_ITERATIONS)
                    .build());
    return new Solution(
        optimum.getPoint().toArray(),
        optimum.getCost() * optimum.getCost(),
        optimum.getJacobian().getSubMatrix(0, start.length - 1, 0, start.length - 1));
  }

  private static Pair<RealVector, RealMatrix> squared(List<Term> terms, double[] values) {
    int count = values.length;
    double[][] hessian = new double[count][count];
    double[] gradient = new double[count];
    double cost = 0;
    for (Term term : terms) {
      cost += accumulate(term, values, hessian, gradient);
    }
    for (int i = 0; i < count; i++) {
      hessian[i][i] *= 1 + RIDGE * count;
    }
    RealMatrix cholesky =
        new CholeskyDecomposition(new Array2DRowRealMatrix(hessian, false), 1, 0).getLT();
    RealVector reducible = new ArrayRealVector(gradient);
    MatrixUtils.solveLowerTriangularSystem(cholesky.transpose(), reducible);
    RealMatrix jacobian = new Array2DRowRealMatrix(count + 1, count);
    jacobian.setSubMatrix(cholesky.getData(), 0, 0);
    double rest = Math.sqrt(Math.max(0, cost - reducible.dotProduct(reducible)));
    return Pair.create(reducible.append(rest), jacobian);
  }

  private static double accumulate(
      Term term, double[] values, double[][] hessian, double[] gradient) {
    int[] own = term.parameters();
    double[] residuals = term.residuals().apply(values);
    double[] scales = new double[residuals.length];
    double[] scaled = new double[residuals.length];
    double cost = 0;
    for (int row = 0; row < residuals.length; row++) {
      double excess = Numbers.square(residuals[row] / term.reach());
      cost += term.weight() * Numbers.square(term.reach()) * Math.log1p(excess);
      scales[row] = Math.sqrt(term.weight() / (1 + excess));
      scaled[row] = scales[row] * residuals[row];
    }
    double[][] columns = new double[own.length][];
    for (int i = 0; i < own.length; i++) {
      double[] moved = values.clone();
      moved[own[i]] += STEP;
      columns[i] = term.residuals().apply(moved);
      for (int row = 0; row < residuals.length; row++) {
        columns[i][row] = scales[row] * (columns[i][row] - residuals[row]) / STEP;
      }
      gradient[own[i]] += dot(columns[i], scaled);
      for (int j = 0; j <= i; j++) {
        hessian[own[i]][own[j]] += dot(columns[i], columns[j]);
        hessian[own[j]][own[i]] = hessian[own[i]][own[j]];
      }
    }
    return cost;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
