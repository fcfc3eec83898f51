package fovlight.internal.study.analysis;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/** Statistical tests. A result that the data do not define is NaN. */
final class Statistics {
  /** A standard deviation under this share of the values' magnitude is rounding error. */
  private static final double ROUNDING = 1e-13;

  /**
   * A one-way within-subject ANOVA.
   *
   * @param epsilon Greenhouse and Geisser's correction for unequal variances of the differences
   */
  record Anova(
      double f,
      int effectDf,
      int errorDf,
      double p,
      double partialEtaSquared,
      double epsilon,
      double correctedP) {}

  /** A two-sided paired t-test of the first less the second. */
  record Paired(double difference, double t, int df, double p) {}

  record Interval(double low, double high) {}

  private Statistics() {}

  /** Needs two subjects and two conditions. */
  static Anova anova(Scores scores) {
    double[][] values = scores.values();
    int subjects = values.length;
    int conditions = scores.conditions().size();
    double[] means = new double[conditions];
    Arrays.setAll(means, condition -> mean(scores.of(condition)));
    double grand = mean(means);
    double[][] residuals = new double[subjects][conditions];
    double error = 0;
    double size = 0;
    for (int subject = 0; subject < subjects; subject++) {
      double[] row = values[subject];
      double own = mean(row);
      Arrays.setAll(
          residuals[subject], condition -> row[condition] - own - means[condition] + grand);
      error += StatUtils.sumSq(residuals[subject]);
      size += StatUtils.sumSq(row);
    }
    int effectDf = conditions - 1;
    int errorDf = effectDf * (subjects - 1);
    if (error <= ROUNDING * ROUNDING * size) {
      double none = Double.NaN;
      return new Anova(none, effectDf, errorDf, none, none, none, none);
    }
    double effect = subjects * StatUtils.variance(means) * effectDf;
    double f = effect / effectDf / (error / errorDf);
    double epsilon = epsilon(residuals, effectDf);
    return new Anova(
        f,
        effectDf,
        errorDf,
        aboveF(f, effectDf, errorDf),
        effect / (effect + error),
        epsilon,
        aboveF(f, epsilon * effectDf, epsilon * errorDf));
  }

  /**
   * Greenhouse and Geisser's epsilon. The residuals' covariance equals the double-centred
   * covariance of the scores.
   */
  private static double epsilon(double[][] residuals, int effectDf) {
    var covariance = new Covariance(residuals).getCovarianceMatrix();
    double ratio = covariance.getTrace() / covariance.getFrobeniusNorm();
    return Math.min(1, ratio * ratio / effectDf);
  }

  /**
   * The F distribution's upper tail, computed directly, since 1 - CDF would round a small p to 0.
   */
  private static double aboveF(double f, double effectDf, double errorDf) {
    return Beta.regularizedBeta(errorDf / (errorDf + effectDf * f), errorDf / 2, effectDf / 2);
  }

  static Paired paired(double[] first, double[] second) {
    int count = first.length;
    double[] differences = new double[count];
    Arrays.setAll(differences, i -> first[i] - second[i]);
    double difference = mean(differences);
    double deviation = deviation(differences);
    double size = Math.sqrt((StatUtils.sumSq(first) + StatUtils.sumSq(second)) / count);
    double t = deviation > ROUNDING * size ? difference / deviation * Math.sqrt(count) : Double.NaN;
    return new Paired(difference, t, count - 1, aboveF(t * t, 1, count - 1));
  }

  static double mean(double[] values) {
    return StatUtils.mean(values);
  }

  static double deviation(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
  }

  /** Half the width of the mean's 95% interval. */
  static double margin(double[] values) {
    if (values.length < 2) {
      return Double.NaN;
    }
    double t = new TDistribution(values.length - 1).inverseCumulativeProbability(0.975);
    return t * deviation(values) / Math.sqrt(values.length);
  }

  /** The exact two-sided test against a chance of one half. */
  static double binomialP(int successes, int trials) {
    int fewer = Math.min(successes, trials - successes);
    return trials == 0
        ? Double.NaN
        : Math.min(1, 2 * Beta.regularizedBeta(0.5, trials - fewer, fewer + 1));
  }

  /**
   * The Clopper-Pearson interval, which excludes 0.5 exactly when the binomial test at alpha
   * rejects it.
   */
  static Interval binomialInterval(int successes, int trials, double alpha) {
    int failures = trials - successes;
    return new Interval(
        successes == 0 ? 0 : betaQuantile(successes, failures + 1, alpha / 2),
        failures == 0 ? 1 : betaQuantile(successes + 1, failures, 1 - alpha / 2));
  }

  private static double betaQuantile(int a, int b, double share) {
    return new BetaDistribution(a, b).inverseCumulativeProbability(share);
  }
}
