package fovlight.internal.calibration.stage;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A controller's numbered settings and build options. They are only ever read. */
final class GrblSettings {
  private static final Pattern SETTING = Pattern.compile("\\$(\\d{1,4})=(-?\\d+(?:\\.\\d*)?).*");
  private static final Pattern FORCED_ORIGIN = Pattern.compile("\\[OPT:[^,]*Z.*");

  private final GrblLink link;
  private final Map<Integer, Double> values = new HashMap<>();
  private final boolean originAtSwitches;

  GrblSettings(GrblLink link) {
    this.link = link;
    for (String line : link.command("$$", Duration.ZERO)) {
      Matcher setting = SETTING.matcher(line);
      if (setting.matches()) {
        values.put(Integer.valueOf(setting.group(1)), Double.valueOf(setting.group(2)));
      }
    }
    List<String> build = link.command("$I", Duration.ZERO);
    originAtSwitches = build.stream().anyMatch(line -> FORCED_ORIGIN.matcher(line).matches());
  }

  double mmPerReportedUnit() {
    return get(13) == 0 ? 1 : 25.4;
  }

  boolean canHome() {
    return get(22) != 0;
  }

  double stepMm(int axis) {
    return 1 / get(100 + axis);
  }

  /** Machine space is negative, unless the origin is forced to a switch at the negative end. */
  double minMm(int axis) {
    boolean homesToNegativeEnd = ((int) get(23) >> axis & 1) == 1;
    return originAtSwitches && homesToNegativeEnd ? 0 : -travelMm(axis);
  }

  double travelMm(int axis) {
    return get(130 + axis);
  }

  /** Each axis seeks over 1.5 times its travel, then locates over 5 times the pull-off. */
  Duration longestHoming() {
    double minutes = 0;
    for (int axis = 0; axis < 3; axis++) {
      double seekMmPerMin = Math.min(get(25), get(110 + axis));
      minutes += (1.5 * travelMm(axis) + 2 * get(27)) / seekMmPerMin + 5 * get(27) / get(24);
    }
    return seconds(60 * minutes);
  }

  /** Twice what the slowest axis would take, speeding up and braking included. */
  Duration longestMove(double distanceMm, double feedMmPerMin) {
    double maxS = 0;
    for (int axis = 0; axis < 3; axis++) {
      double mmPerS = Math.min(feedMmPerMin, get(110 + axis)) / 60;
      maxS = Math.max(maxS, distanceMm / mmPerS + mmPerS / get(120 + axis));
    }
    return seconds(2 * maxS);
  }

  /** A rate of zero on an unused axis must not make the wait endless. */
  private static Duration seconds(double seconds) {
    return Duration.ofMillis((long) (1000 * (seconds < 3600 ? seconds : 3600)));
  }

  private double get(int number) {
    Double value = values.get(number);
    if (value == null) {
      throw link.failure("did not list the setting $" + number + ", as GRBL 1.1 does");
    }
    return value;
  }
}
