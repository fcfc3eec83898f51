package fovlight.internal.gaze.file;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a file's timestamps into seconds on one clock, and warns of what looks wrong in them. */
final class RecordingClock {
  /** Unix time from 1985 to 2128. */
  private static final double MIN_EPOCH_S = 5e8;

  private static final double MAX_EPOCH_S = 5e9;
  private static final List<String> EPOCH_UNITS =
      List.of("milliseconds", "microseconds", "nanoseconds");

  /** A tracker's samples arrive out of order by less than this. */
  private static final double MAX_DISORDER_S = 0.5;

  /** With more steps back than one in so many samples, the rows are merely in another order. */
  private static final int MIN_SAMPLES_PER_RESET = 5;

  /** A shorter gap is taken for markers out of view. */
  private static final double MIN_LEAP_S = 60;

  private static final double MIN_LEAP_STEPS = 100;
  private static final int STEPS_FOR_MEDIAN = 1000;

  private final double[] times;
  private final Consumer<String> warnings;

  private RecordingClock(double[] times, Consumer<String> warnings) {
    this.times = times;
    this.warnings = warnings;
  }

  /** Changes {@code times}, which are in the file's order, in place. */
  static void repair(double[] times, boolean unitIsKnown, Consumer<String> warnings) {
    RecordingClock clock = new RecordingClock(times, warnings);
    clock.convertEpoch();
    clock.joinResets();
    double[] sortedS = times;
    if (IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1])) {
      sortedS = times.clone();
      Arrays.sort(sortedS);
    }
    double stepS = medianStep(sortedS);
    clock.warnOfLeaps(sortedS, stepS);
    // Nobody writes so many rows so far apart by hand, and no tracker is so slow.
    boolean slow = (times.length >= 100 && stepS >= 1) || (times.length >= 10 && stepS >= 4);
    if (!unitIsKnown && (slow || sortedS[0] > MAX_EPOCH_S)) {
      warnings.accept(
          "the time is read as seconds, which puts samples %s s apart; if it is in milliseconds or"
                  .formatted(shown(stepS))
              + " less, name its column time_ms, time_us or time_ns");
    }
  }

  private void convertEpoch() {
    double latest = Arrays.stream(times).max().orElseThrow();
    for (int unit = 0; unit < EPOCH_UNITS.size(); unit++) {
      double ticksPerS = Math.pow(1000, unit + 1);
      if (latest / ticksPerS >= MIN_EPOCH_S && latest / ticksPerS <= MAX_EPOCH_S) {
        Arrays.setAll(times, i -> times[i] / ticksPerS);
        warnings.accept("the time is taken for " + EPOCH_UNITS.get(unit) + " since 1970");
      }
    }
  }

  /** Moves the samples after each reset so that they follow those before it. */
  private void joinResets() {
    int[] stepsBack =
        IntStream.range(1, times.length)
            .filter(i -> times[i - 1] - times[i] > MAX_DISORDER_S)
            .toArray();
    if (stepsBack.length > times.length / MIN_SAMPLES_PER_RESET) {
      return;
    }
    int[] resets = Arrays.stream(stepsBack).filter(this::staysBack).toArray();
    double stepS = medianStep(times);
    if (resets.length == 0 || partsFitTogether(stepS)) {
      return;
    }
    warnings.accept(
        "the clock jumps back from %s s to %s s at sample %s%s; the later samples are moved to follow"
            .formatted(
                shown(times[resets[0] - 1]),
                shown(times[resets[0]]),
                resets[0] + 1,
                andOthers(resets.length)));
    for (int reset = 0; reset < resets.length; reset++) {
      int start = resets[reset];
      int end = reset + 1 < resets.length ? resets[reset + 1] : times.length;
      double shiftS = times[start - 1] + stepS - times[start];
      for (int i = start; i < end; i++) {
        times[i] += shiftS;
      }
    }
  }

  /** Tells a reset from a single row that is out of place. */
  private boolean staysBack(int i) {
    return i >= 2
        && i + 1 < times.length
        && Math.max(times[i], times[i + 1]) <= Math.min(times[i - 2], times[i - 1]);
  }

  /**
   * Whether sorting gives an even stream, with no gap and no stretch covered twice, as when parts
   * of one recording were joined in the wrong order.
   */
  private boolean partsFitTogether(double stepS) {
    double[] sortedS = times.clone();
    Arrays.sort(sortedS);
    double spanS = sortedS[sortedS.length - 1] - sortedS[0];
    double coveredS = 0;
    for (int i = 1; i < times.length; i++) {
      if (sortedS[i] - sortedS[i - 1] > Math.max(MAX_DISORDER_S, 2 * stepS)) {
        return false;
      }
      double advanceS = times[i] - times[i - 1];
      coveredS += advanceS < -MAX_DISORDER_S ? 0 : advanceS;
    }
    return coveredS <= spanS;
  }

  /** The times stay, since the file cannot tell a leap of the clock from a pause. */
  private void warnOfLeaps(double[] sortedS, double stepS) {
    double limitS = Math.max(MIN_LEAP_S, MIN_LEAP_STEPS * stepS);
    int[] leaps =
        IntStream.range(1, sortedS.length)
            .filter(i -> sortedS[i] - sortedS[i - 1] > limitS)
            .toArray();
    if (leaps.length > 0) {
      String after = shown(sortedS[leaps[0]]);
      warnings.accept(
          "the clock jumps from %s s to %s s with no sample between%s; --gaze-start %s starts there"
              .formatted(shown(sortedS[leaps[0] - 1]), after, andOthers(leaps.length), after));
    }
  }

  /** Of the first steps forward; 0 if there is none. */
  private static double medianStep(double[] timesS) {
    double[] stepsS =
        IntStream.range(1, timesS.length)
            .filter(i -> timesS[i] > timesS[i - 1])
            .limit(STEPS_FOR_MEDIAN)
            .mapToDouble(i -> timesS[i] - timesS[i - 1])
            .sorted()
            .toArray();
    return stepsS.length == 0 ? 0 : stepsS[(stepsS.length - (stepsS.length > 2 ? 1 : 0)) / 2];
  }

  private static String andOthers(int jumps) {
    return jumps == 1 ? "" : " (the first of " + jumps + " jumps)";
  }

  private static String shown(double seconds) {
    return Math.abs(seconds) < 1e12
        ? BigDecimal.valueOf(Math.round(seconds * 1000), 3).stripTrailingZeros().toPlainString()
        : String.valueOf(seconds);
  }
}
