package fovlight.internal.gaze.file;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a table keeps its gaze.
 *
 * @param confidence -1 if there is no such column
 */
record GazeColumns(
    int time, int x, int y, int confidence, double ticksPerS, boolean inWorldCamera) {

  static final GazeColumns UNNAMED = new GazeColumns(0, 1, 2, -1, 1, false);

  /** Folded names, the preferred first. */
  private static final List<String> TIMES =
      List.of("gazetimestamp", "timestamp", "time", "t", "seconds", "worldtimestamp");

  private static final List<String> XS = List.of("xnorm", "normposx", "gazex", "x");
  private static final List<String> YS = List.of("ynorm", "normposy", "gazey", "y");
  private static final List<String> CONFIDENCES = List.of("confidence", "tracked");
  private static final Map<String, Double> TICKS_PER_S =
      Map.of("", 1.0, "s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e3, "us", 1e6, "ns", 1e9);

  /** The columns, if these folded names are a header's. */
  static Optional<GazeColumns> named(List<String> names) {
    int x = find(names, XS);
    int y = find(names, YS);
    if (x < 0 || y < 0) {
      return Optional.empty();
    }
    for (String stem : TIMES) {
      for (int time = 0; time < names.size(); time++) {
        String name = names.get(time);
        Double ticks =
            name.startsWith(stem) ? TICKS_PER_S.get(name.substring(stem.length())) : null;
        if (ticks != null) {
          boolean world = names.get(x).equals("normposx");
          return Optional.of(new GazeColumns(time, x, y, find(names, CONFIDENCES), ticks, world));
        }
      }
    }
    return Optional.empty();
  }

  int last() {
    return Math.max(Math.max(time, confidence), Math.max(x, y));
  }

  private static int find(List<String> names, List<String> wanted) {
    return wanted.stream().mapToInt(names::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }
}
