package fovlight.internal.gaze.file;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which columns of a table hold the gaze, and in what units. A column that is absent is -1. */
final class GazeColumns {
  /** What x and y are measured in. */
  enum Space {
    CANVAS,
    WORLD_CAMERA,
    /** From 0 to 1, from the top left. */
    NEON_SURFACE,
    /** In pixels of the scene camera, from the top left. */
    NEON_CAMERA
  }

  /** The folded names of x and y, with a # for the axis. */
  private record Position(String name, Space space) {
    int in(List<String> names, char axis) {
      return names.indexOf(name.replace('#', axis));
    }
  }

  /** This list and the next ones are in order of preference. */
  private static final List<Position> POSITIONS =
      List.of(
          new Position("#norm", Space.CANVAS),
          new Position("normpos#", Space.WORLD_CAMERA),
          new Position("gaze#", Space.CANVAS),
          new Position("#", Space.CANVAS),
          new Position("gazepositiononsurface#normalized", Space.NEON_SURFACE),
          new Position("fixation#normalized", Space.NEON_SURFACE),
          new Position("gaze#px", Space.NEON_CAMERA),
          new Position("fixation#px", Space.NEON_CAMERA));

  private static final List<String> TIMES =
      List.of("gazetimestamp", "timestamp", "time", "t", "seconds", "worldtimestamp");
  private static final Map<String, Double> TICKS_PER_S =
      Map.of(
          "(s|secs?|seconds)?", 1.0,
          "ms|msecs?|millis|milliseconds", 1e3,
          "us|usecs?|micros|microseconds", 1e6,
          "ns|nsecs?|nanos|nanoseconds", 1e9);
  private static final List<Pattern> CONFIDENCES =
      List.of(
          Pattern.compile("confidence"),
          Pattern.compile("tracked"),
          Pattern.compile("(gaze)?(confidence|confid|conf|cnf)(pct|perc|percent|percentage)?"),
          Pattern.compile("(is)?valid|worn"));

  /** Any of these marks a file of Pupil's or of ours, whose other columns do not bear on gaze. */
  private static final List<String> EXPORT_MARKS =
      List.of("worldindex", "basedata", "onsurf", "onsrf", "margindeg");

  static final GazeColumns UNNAMED = named(List.of("time", "x", "y")).orElseThrow();

  final int time;

  /** Where a row is a fixation, the time at which it ends. */
  final int endTime;

  final int x;
  final int y;
  final int confidence;
  final int blink;
  final Space space;
  final double ticksPerS;
  final boolean namesTimeUnit;
  private final List<String> names;

  private GazeColumns(List<String> names, Position position, int time, String timeUnit) {
    this.names = names;
    this.time = time;
    endTime = names.get(time).startsWith("start") ? names.indexOf("endtimestampns") : -1;
    x = position.in(names, 'x');
    y = position.in(names, 'y');
    confidence =
        CONFIDENCES.stream()
            .flatMap(pattern -> names.stream().filter(pattern.asMatchPredicate()))
            .mapToInt(names::indexOf)
            .findFirst()
            .orElse(-1);
    blink = names.indexOf("blinkid");
    // Pupil's fixations on a surface keep the names that they have in the world camera.
    boolean onSurface = names.contains("onsurf") || names.contains("onsrf");
    space = position.space == Space.WORLD_CAMERA && onSurface ? Space.CANVAS : position.space;
    ticksPerS = ticksPerS(timeUnit).orElseThrow();
    namesTimeUnit = !timeUnit.isEmpty() || names.get(time).equals("seconds");
  }

  /** The columns, if these folded names are a header's. */
  static Optional<GazeColumns> named(List<String> names) {
    return POSITIONS.stream()
        .filter(position -> position.in(names, 'x') >= 0 && position.in(names, 'y') >= 0)
        // Other trackers write pixels too, but of screens whose size the file does not give.
        .filter(position -> position.space != Space.NEON_CAMERA || hasNeonTime(names))
        .findFirst()
        .flatMap(position -> withTime(names, position));
  }

  private static boolean hasNeonTime(List<String> names) {
    return names.contains("timestampns") || names.contains("starttimestampns");
  }

  private static Optional<GazeColumns> withTime(List<String> names, Position position) {
    for (String stem : TIMES) {
      for (int time = 0; time < names.size(); time++) {
        if (names.get(time).startsWith(stem)) {
          String unit = names.get(time).substring(stem.length());
          if (ticksPerS(unit).isPresent()) {
            return Optional.of(new GazeColumns(names, position, time, unit));
          }
        }
      }
    }
    int start = names.indexOf("starttimestampns");
    return start >= 0 && names.contains("endtimestampns")
        ? Optional.of(new GazeColumns(names, position, start, "ns"))
        : Optional.empty();
  }

  private static OptionalDouble ticksPerS(String unit) {
    return TICKS_PER_S.entrySet().stream()
        .filter(entry -> unit.matches(entry.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findAny();
  }

  /** Pupil Cloud's y runs downward, but Neon Player uses its names and has also counted upward. */
  boolean originIsUncertain() {
    return space == Space.NEON_SURFACE && !names.contains("recordingid");
  }

  /** The last column that a whole row must reach. */
  int last() {
    return Math.max(Math.max(Math.max(time, endTime), confidence), Math.max(x, y));
  }

  /** The named columns that are not read, unless the file is a known export. */
  IntStream ignored() {
    boolean isExport =
        space == Space.NEON_SURFACE
            || space == Space.NEON_CAMERA
            || EXPORT_MARKS.stream().anyMatch(names::contains);
    List<Integer> read = List.of(time, endTime, x, y, confidence, blink);
    return IntStream.range(0, isExport ? 0 : names.size())
        .filter(column -> !read.contains(column) && !names.get(column).isEmpty());
  }
}
