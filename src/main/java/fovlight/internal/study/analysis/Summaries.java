package fovlight.internal.study.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the rows of a table that are a statistic of other rows. It goes by their values, so their
 * labels may be in any language. Give it the transpose to find columns.
 *
 * <p>A subject can equal the others' mean by luck, above all on a coarse scale. So a row counts as
 * a summary only if its label stands out or such luck is unlikely.
 */
final class Summaries {
  /** A row that equals a statistic. Unless {@code certain}, it may be data all the same. */
  record Finding(String statistic, boolean certain) {}

  private record Statistic(String name, ToDoubleFunction<double[]> of) {}

  /** {@code chance} estimates how often a row of data would agree so well. */
  private record Match(String statistic, double chance) {}

  private static final List<Statistic> LEADING =
      List.of(
          new Statistic("mean", Statistics::mean),
          new Statistic("sum", v -> Arrays.stream(v).sum()),
          new Statistic("standard deviation", Statistics::deviation),
          new Statistic("difference", v -> v.length == 2 ? v[0] - v[1] : Double.NaN),
          new Statistic("difference", v -> v.length == 2 ? v[1] - v[0] : Double.NaN));

  /**
   * A row of data often equals one of these, so they count only beside another sign of a summary.
   */
  private static final List<Statistic> FOLLOWING =
      List.of(
          new Statistic("median", Summaries::median),
          new Statistic("minimum", v -> Arrays.stream(v).min().orElseThrow()),
          new Statistic("maximum", v -> Arrays.stream(v).max().orElseThrow()),
          new Statistic("count", v -> v.length),
          new Statistic("variance", v -> Math.pow(Statistics.deviation(v), 2)),
          new Statistic("standard error", v -> Statistics.deviation(v) / Math.sqrt(v.length)),
          new Statistic(
              "standard deviation", v -> Statistics.deviation(v) * Math.sqrt(1 - 1.0 / v.length)));

  private static final double CERTAIN_AT_END = 0.005;
  private static final double CERTAIN_ELSEWHERE = 1e-5;
  private static final double SUSPECT_AT_END = 0.02;

  /** Only so many rows at each end are tried, which keeps the work linear in a huge table. */
  private static final int MAX_TRIED = 100;

  private static final MathContext PRINTED_DIGITS = new MathContext(12);

  private final List<String> labels;
  private final double[][] values;
  private final Set<String> afterSummary;
  private final Map<Integer, Finding> findings = new TreeMap<>();

  private Summaries(List<String> labels, double[][] values, Set<String> afterSummary) {
    this.labels = labels;
    this.afterSummary = afterSummary;
    this.values = values;
  }

  /**
   * The findings by row. NaN stands for an empty cell.
   *
   * @param afterSummary the labels of rows that followed a summary which is no longer in the table
   */
  static Map<Integer, Finding> find(
      List<String> labels, double[][] values, Set<String> afterSummary) {
    Summaries summaries = new Summaries(labels, values, afterSummary);
    summaries.scan();
    return summaries.findings;
  }

  private void scan() {
    List<Integer> data = new ArrayList<>();
    int groupStart = 0;
    for (int row = 0; row < values.length; row++) {
      boolean tried = row < MAX_TRIED || row >= values.length - MAX_TRIED;
      List<Integer> group = data.subList(groupStart, data.size());
      if (tried && (isSummary(row, data) || (groupStart > 0 && isSummary(row, group)))) {
        groupStart = data.size();
      } else {
        data.add(row);
      }
    }
    if (data.size() > 2) {
      isSummary(data.get(0), data.subList(1, data.size()));
    }
  }

  private boolean isSummary(int row, List<Integer> sources) {
    if (sources.size() < 2 || sources.stream().anyMatch(other -> numberedAlike(row, other))) {
      return false;
    }
    Finding above = findings.get(row - 1);
    boolean followsSummary =
        row > sources.get(0)
            && ((above != null && above.certain) || afterSummary.contains(labels.get(row)));
    boolean breaksNumbering =
        sources.stream().allMatch(other -> numberedAlike(sources.get(0), other));
    Optional<Match> match = bestMatch(row, sources, followsSummary || breaksNumbering);
    if (match.isEmpty()) {
      return false;
    }
    boolean atEnd = row == values.length - 1;
    Optional<Match> next =
        atEnd || row < sources.get(0) ? Optional.empty() : bestMatch(row + 1, sources, true);
    double chance = match.get().chance * next.map(Match::chance).orElse(1.0);
    // A group's summary may be followed by the next group's data, which proves nothing by its
    // place.
    boolean inRunOfSummaries = followsSummary && (atEnd || next.isPresent());
    // Among many rows, the third equals some statistic of the first two too often.
    boolean weak = !atEnd && next.isEmpty() && sources.size() == 2;
    boolean certain =
        ((breaksNumbering || inRunOfSummaries) && chance < 1)
            || (!weak && chance < (atEnd ? CERTAIN_AT_END : CERTAIN_ELSEWHERE));
    if (certain || chance < (atEnd ? SUSPECT_AT_END : CERTAIN_AT_END / 10)) {
      findings.put(row, new Finding(match.get().statistic, certain));
    }
    return certain;
  }

  /** Whether two labels differ only in their numbers, as P01 and P12 do. */
  private boolean numberedAlike(int row, int other) {
    String pattern = labels.get(row).replaceAll("\\d+", "0");
    return pattern.contains("0")
        && pattern.equalsIgnoreCase(labels.get(other).replaceAll("\\d+", "0"));
  }

  private Optional<Match> bestMatch(int row, List<Integer> sources, boolean anyStatistic) {
    return Stream.concat(LEADING.stream(), anyStatistic ? FOLLOWING.stream() : Stream.empty())
        .flatMap(statistic -> match(row, sources, statistic).stream())
        .min(Comparator.comparingDouble(Match::chance));
  }

  /** Every cell must equal the statistic, to within the rounding of what is printed. */
  private Optional<Match> match(int row, List<Integer> sources, Statistic statistic) {
    int[] filled =
        IntStream.range(0, values[row].length).filter(i -> !Double.isNaN(values[row][i])).toArray();
    double finest = finestPlace(values[row]);
    double chance = 1;
    for (int column : filled) {
      double value = values[row][column];
      double[] others = sources.stream().mapToDouble(other -> values[other][column]).toArray();
      double error = Math.abs(value - statistic.of.applyAsDouble(others));
      // A whole number beside 13.5 has only lost its zeros.
      double place = value == Math.rint(value) ? finest : finestPlace(value);
      // Whole scores are exact, but others may have been rounded after the statistic was taken.
      double sourcePlace = finestPlace(others);
      double window = place + (sourcePlace < 1 ? sourcePlace * Math.sqrt(others.length) : 0);
      boolean exact = error <= 1e-9 * Math.abs(value);
      if (!exact && !(error <= window / 2)) {
        return Optional.empty();
      }
      var range = Arrays.stream(others).summaryStatistics();
      range.accept(value);
      double spread = range.getMax() - range.getMin();
      if (spread > 0) {
        // Data crowd around their mean, so a rounded match is twice as likely as an even spread
        // says.
        chance *=
            exact ? place / (spread + place) / 2 : Math.min(1, 2 * window / (spread + window));
      }
    }
    return filled.length < 2 ? Optional.empty() : Optional.of(new Match(statistic.name, chance));
  }

  /** The value of the last decimal place that any of the numbers uses, or 1. */
  private static double finestPlace(double... numbers) {
    int decimals =
        Arrays.stream(numbers)
            .filter(Double::isFinite)
            .limit(MAX_TRIED)
            .mapToInt(number -> new BigDecimal(number, PRINTED_DIGITS).stripTrailingZeros().scale())
            .reduce(0, Math::max);
    return Math.pow(10, -decimals);
  }

  private static double median(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
