package fovlight.internal.bench;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import fovlight.internal.render.Gaze;
import fovlight.internal.scene.SceneLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads a table of views, with the columns scene, model, look_from, look_at and gaze. */
public final class ViewList {
  private static final int MOST_BYTES = 1 << 20;
  private static final List<String> COLUMNS =
      List.of("scene", "model", "look_from", "look_at", "gaze");

  private final Path file;
  private List<String> header = List.of();
  private char separator;
  private int line;

  private ViewList(Path file) {
    this.file = file;
  }

  public static List<BenchView> read(Path file) {
    return new ViewList(file).views();
  }

  private List<BenchView> views() {
    List<BenchView> views = new ArrayList<>();
    for (String text : TextFiles.read(file, MOST_BYTES).lines().toList()) {
      line++;
      if (header.isEmpty()) {
        findHeader(text);
      } else if (!text.startsWith("#") && !String.join("", cells(text)).isEmpty()) {
        views.add(view(cells(text)));
      }
    }
    if (views.isEmpty()) {
      throw new BadInputException(
          file
              + ": no views; it needs a header with "
              + String.join(", ", COLUMNS)
              + ", then a row a view");
    }
    return views;
  }

  /** Rows above the header, such as a title, are passed over. */
  private void findHeader(String text) {
    for (char candidate : "\t;,|".toCharArray()) {
      List<String> names =
          Arrays.stream(text.split("[" + candidate + "]", -1))
              .map(
                  name ->
                      name.replace('"', ' ')
                          .strip()
                          .toLowerCase(Locale.ROOT)
                          .replaceAll("[ -]", "_"))
              .toList();
      if (header.isEmpty() && names.contains("model")) {
        header = names;
        separator = candidate;
      }
    }
    for (String name : header) {
      if (!name.isEmpty() && !COLUMNS.contains(name)) {
        throw error("unknown column '" + name + "'; the columns are " + String.join(", ", COLUMNS));
      }
    }
  }

  private List<String> cells(String text) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).setTrim(true).get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.stream().flatMap(row -> row.stream()).toList();
    } catch (IOException | UncheckedIOException e) {
      throw error("a quote is not closed, or text follows it");
    }
  }

  private BenchView view(List<String> cells) {
    if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw error("more cells than the header has columns; put coordinates in quotes");
    }
    String model = cell(cells, "model");
    Path beside = file.resolveSibling(model.replace('\\', '/'));
    boolean exists = Files.isRegularFile(beside);
    if (!exists && !SceneLoader.BUILT_IN.contains(model)) {
      throw error("no model file or built-in scene '" + model + "'");
    }
    String name = cell(cells, "scene");
    double[] gaze = numbers(cells, "gaze", 2);
    double[] from = numbers(cells, "look_from", 3);
    double[] at = numbers(cells, "look_at", 3);
    return new BenchView(
        name.isEmpty() ? model : name,
        exists ? beside.toString() : model,
        from == null ? null : new Vector3d(from),
        at == null ? null : new Vector3d(at),
        gaze == null ? Gaze.at(0.5, 0.5) : Gaze.at(gaze[0], gaze[1]));
  }

  private String cell(List<String> cells, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= cells.size() ? "" : cells.get(index);
  }

  private double @Nullable [] numbers(List<String> cells, String column, int count) {
    String text = cell(cells, column);
    if (text.isEmpty()) {
      return null;
    }
    String[] parts = text.replace('\u2212', '-').split(",", -1);
    String problem =
        column + " must be " + count + " numbers with decimal points, not '" + text + "'";
    try {
      double[] numbers = Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
      if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
        throw error(problem);
      }
      return numbers;
    } catch (NumberFormatException e) {
      throw error(problem);
    }
  }

  private BadInputException error(String problem) {
    return new BadInputException(file + ":" + line + ": " + problem);
  }
}
