package fovlight.internal.study.analysis;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an analysis found, for people, for programs and as a plot. */
public final class AnalysisReport {
  private static final int VERSION = 1;
  private static final double MIN_PLAIN_P = 0.001;

  final ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", VERSION);
  final List<Plot.Panel> panels = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private String title = "";

  AnalysisReport() {}

  public String text() {
    return text.toString();
  }

  public String json() {
    return json.toPrettyString();
  }

  /** Needs fonts. */
  public void plot(Path file) {
    Plot.write(file, title, panels);
  }

  void title(String newTitle) {
    title = newTitle;
    line(title);
  }

  void line(String line) {
    text.append(line).append('\n');
  }

  /** After an empty line, with names to the left and the columns after them to the right. */
  void table(int nameColumns, List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    line("");
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String blanks = " ".repeat(widths[column] - cell.length());
        cells.add(column < nameColumns ? cell + blanks : blanks + cell);
      }
      line(String.join("  ", cells).stripTrailing());
    }
  }

  /** JSON has no NaN. */
  static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Two decimals, or three digits of a smaller number. */
  static String number(double value) {
    return format(value == 0 || Math.abs(value) >= 1 ? "%.2f" : "%.3g", value);
  }

  static String chance(double p) {
    return format(p < MIN_PLAIN_P ? "%.1e" : "%.3f", p);
  }

  static String percent(double share) {
    return format("%.1f%%", 100 * share);
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String format(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : "-";
  }
}
