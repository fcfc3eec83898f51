package fovlight.internal.gaze;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Where a table keeps its gaze.
 *
 * @param count how many cells a row may have
 * @param confidence -1 if there is no such column
 */
record GazeColumns(
    char separator,
    int count,
    int time,
    int x,
    int y,
    int confidence,
    double ticksPerS,
    boolean inWorldCamera) {

  /** Names as {@link #fold} leaves them, the preferred first. */
  private static final List<String> TIMES =
      List.of("gazetimestamp", "timestamp", "time", "t", "seconds", "worldtimestamp");

  private static final List<String> XS = List.of("xnorm", "normposx", "gazex", "x");
  private static final List<String> YS = List.of("ynorm", "normposy", "gazey", "y");
  private static final List<String> CONFIDENCES = List.of("confidence", "tracked");
  private static final Map<String, Double> TICKS_PER_S =
      Map.of("", 1.0, "s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e3, "us", 1e6, "ns", 1e9);

  /** The columns that this line names, if it is the header. */
  static Optional<GazeColumns> named(String line) {
    String text = line.replaceFirst("^ *#", "");
    for (char separator : Cells.SEPARATORS.toCharArray()) {
      List<String> names = Cells.split(text, separator).stream().map(GazeColumns::fold).toList();
      int x = find(names, XS);
      int y = find(names, YS);
      if (x < 0 || y < 0 || (separator == ' ' && text.contains(","))) {
        continue;
      }
      for (String stem : TIMES) {
        for (int time = 0; time < names.size(); time++) {
          String name = names.get(time);
          Double ticks =
              name.startsWith(stem) ? TICKS_PER_S.get(name.substring(stem.length())) : null;
          if (ticks != null) {
            int confidence = find(names, CONFIDENCES);
            boolean world = names.get(x).equals("normposx");
            return Optional.of(
                new GazeColumns(separator, names.size(), time, x, y, confidence, ticks, world));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Time, x and y in that order, if this line is numbers alone. */
  static Optional<GazeColumns> unnamed(String line) {
    for (char separator : Cells.SEPARATORS.toCharArray()) {
      List<String> cells = Cells.split(line, separator);
      if (cells.size() >= 3 && cells.stream().allMatch(TableNumbers::isNumber)) {
        return Optional.of(new GazeColumns(separator, cells.size(), 0, 1, 2, -1, 1, false));
      }
    }
    return Optional.empty();
  }

  private static int find(List<String> names, List<String> wanted) {
    return wanted.stream().mapToInt(names::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceAll("[^a-z0-9]", "");
  }
}
