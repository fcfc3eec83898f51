package fovlight.internal.bench;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.scene.load.SceneLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads a table of views, with the columns scene, model, look_from, look_at and gaze. */
public final class ViewList {
  private static final int MAX_VIEWS = 100_000;
  private static final List<String> COLUMNS =
      List.of("scene", "model", "look_from", "look_at", "gaze");

  private final Path file;
  private final Table table;

  private ViewList(Path file, Table table) {
    this.file = file;
    this.table = table;
  }

  public static List<BenchView> read(Path file) {
    try (Table table = Table.open(file)) {
      return new ViewList(file, table).views();
    }
  }

  private List<BenchView> views() {
    List<BenchView> views = new ArrayList<>();
    if (table.findHeader(names -> names.contains("model"))) {
      requireKnownColumns();
      while (table.nextRow()) {
        if (views.size() == MAX_VIEWS) {
          throw table.error("past the limit of " + MAX_VIEWS + " views");
        }
        views.add(view());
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

  private void requireKnownColumns() {
    for (String name : table.names()) {
      if (!name.isEmpty() && COLUMNS.stream().map(Table::fold).noneMatch(name::equals)) {
        throw table.error(
            "unknown column '" + name + "'; the columns are " + String.join(", ", COLUMNS));
      }
    }
  }

  private BenchView view() {
    String model = cell("model");
    Path beside = file.resolveSibling(model.replace('\\', '/'));
    boolean exists = Files.isRegularFile(beside);
    if (!exists && !SceneLoader.BUILT_IN.contains(model)) {
      throw table.error("no model file or built-in scene '" + model + "'");
    }
    String name = cell("scene");
    double[] gaze = numbers("gaze", 2);
    double[] from = numbers("look_from", 3);
    double[] at = numbers("look_at", 3);
    return new BenchView(
        name.isEmpty() ? model : name,
        exists ? beside.toString() : model,
        from == null ? null : new Vector3d(from),
        at == null ? null : new Vector3d(at),
        gaze == null ? EyeState.at(0.5, 0.5) : EyeState.at(gaze[0], gaze[1]));
  }

  private String cell(String column) {
    return table.cell(table.names().indexOf(Table.fold(column)));
  }

  private double @Nullable [] numbers(String column, int count) {
    String text = cell(column);
    if (text.isEmpty()) {
      return null;
    }
    String[] parts = text.replace('\u2212', '-').split(",", -1);
    String problem =
        column + " must be " + count + " numbers with decimal points, not '" + text + "'";
    try {
      double[] numbers = Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
      if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
        throw table.error(problem);
      }
      return numbers;
    } catch (NumberFormatException e) {
      throw table.error(problem);
    }
  }
}
