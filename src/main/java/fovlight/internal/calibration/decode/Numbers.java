package fovlight.internal.calibration.decode;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Small numerical helpers of decoding and fitting. */
public final class Numbers {
  private Numbers() {}

  /** NaN if there are no values. */
  public static double percentile(DoubleStream values, double percent) {
    return new Percentile().evaluate(values.toArray(), percent);
  }

  public static double median(DoubleStream values) {
    return percentile(values, 50);
  }

  /** The part of a phase within half a turn of zero. */
  public static double wrap(double turns) {
    return turns - Math.rint(turns);
  }

  /** The mean of phases, as directions on a circle. */
  public static double meanTurns(DoubleStream turns) {
    double[] sum = new double[2];
    turns.forEach(
        phase -> {
          sum[0] += Math.cos(2 * Math.PI * phase);
          sum[1] += Math.sin(2 * Math.PI * phase);
        });
    return Math.atan2(sum[1], sum[0]) / (2 * Math.PI);
  }

  public static double square(double value) {
    return value * value;
  }
}
