package fovlight.internal.live;

import fovlight.internal.display.Eyebox;
import fovlight.internal.io.RowFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A CSV row for each frame. See docs/reference/live.md. */
public final class FrameLog implements AutoCloseable {
  private record Column(String name, Function<FrameReport, Object> value) {}

  private final RowFile rows;
  private final List<Column> columns;
  private long frames;

  public FrameLog(Path file, long startNs) {
    columns =
        List.of(
            number("time_s", 4, f -> (f.readNs() - startNs) / 1e9),
            number("gaze_x", 5, f -> f.gaze().point().x()),
            number("gaze_y", 5, f -> f.gaze().point().y()),
            new Column("tracked", f -> f.gaze().tracked() ? 1 : 0),
            number("latency_ms", 3, FrameReport::latencyMs),
            new Column("frame", f -> frames),
            new Column("state", f -> f.gaze().state().name().toLowerCase(Locale.ROOT)),
            number("sample_age_ms", 3, f -> f.gaze().ageS() * 1000),
            number("pupil_time_s", 5, FrameReport::trackerTimeS),
            number("fovea_x", 5, f -> f.request().gaze().x()),
            number("fovea_y", 5, f -> f.request().gaze().y()),
            number("margin_deg", 2, f -> f.request().gaze().marginDeg()),
            number("pupil_mm", 2, f -> f.request().gaze().pupilMm()),
            number("eye_x_mm", 2, f -> eyebox(f).xMm()),
            number("eye_y_mm", 2, f -> eyebox(f).yMm()),
            number("eye_z_mm", 2, f -> eyebox(f).distanceMm()),
            new Column("eye_trusted", f -> f.request().pupil() == null ? 0 : 1),
            new Column("method", f -> f.request().method()),
            number("quality", 3, f -> f.request().quality()),
            number("scene_time_s", 4, f -> f.request().timeS()),
            new Column("rays_traced", f -> f.stats().raysTraced()),
            number("frame_ms", 2, FrameReport::renderMs),
            number("upload_ms", 2, FrameReport::paintMs),
            number("swap_ms", 2, FrameReport::swapMs),
            new Column("log_version", f -> 1),
            new Column("work", f -> f.work().name().toLowerCase(Locale.ROOT)),
            new Column("drawn", f -> f.drawn() ? 1 : 0));
    rows = new RowFile(file);
    rows.add(columns.stream().map(Column::name));
  }

  private static Eyebox eyebox(FrameReport frame) {
    return Objects.requireNonNull(frame.request().eyebox());
  }

  /** What is not known is left empty. */
  private static Column number(String name, int decimals, ToDoubleFunction<FrameReport> value) {
    String pattern = "%." + decimals + "f";
    return new Column(
        name,
        frame -> {
          double number = value.applyAsDouble(frame);
          return Double.isNaN(number) ? "" : String.format(Locale.ROOT, pattern, number);
        });
  }

  public void add(FrameReport frame) {
    rows.add(columns.stream().map(column -> column.value.apply(frame).toString()));
    frames++;
  }

  @Override
  public void close() {
    rows.close();
  }
}
