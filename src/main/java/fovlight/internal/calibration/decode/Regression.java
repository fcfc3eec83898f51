package fovlight.internal.calibration.decode;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Linear least squares for a few unknowns and many rows. What the rows leave open comes out 0. */
public final class Regression {
  private final double[][] normal;
  private final double[] right;

  public Regression(int unknowns) {
    normal = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  public void add(double target, double... factors) {
    for (int i = 0; i < right.length; i++) {
      right[i] += factors[i] * target;
      for (int j = 0; j < right.length; j++) {
        normal[i][j] += factors[i] * factors[j];
      }
    }
  }

  public double[] solve() {
    return new SingularValueDecomposition(new Array2DRowRealMatrix(normal, false))
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }
}
