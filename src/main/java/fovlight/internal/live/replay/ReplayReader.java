package fovlight.internal.live.replay;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.display.Eyebox;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;
import fovlight.internal.live.replay.Replay.Cue;
import fovlight.internal.render.MethodGeneration;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ReplayWriter} writes, also after a spreadsheet or a crash has had it. */
public final class ReplayReader {
  public static final int MAX_FRAMES = 5_000_000;
  private static final double MAX_S = 1e9;
  private static final double MAX_MM = 1e6;
  private static final double MAX_PX = 32_768;
  private static final double MAX_MARGIN_DEG = 1000;
  private static final double FARTHEST = 1e12;

  private final Table table;
  private final ReplayCells cells;
  private final List<Cue> frames = new ArrayList<>();

  private ReplayReader(Table table) {
    this.table = table;
    cells = new ReplayCells(table);
  }

  static Replay read(Path file, Consumer<String> warnings) {
    try (Table table = Table.open(file)) {
      return read(file.toString(), table, warnings);
    }
  }

  static Replay read(String source, Table table, Consumer<String> warnings) {
    if (!table.findHeader(names -> names.contains("replayversion"))) {
      throw new BadInputException(
          source + ": no replay_version column, so not a file from 'live --save-replay'");
    }
    ReplayReader reader = new ReplayReader(table);
    Replay.Origin origin = null;
    while (table.nextRow() && reader.isWhole(warnings)) {
      origin = origin == null ? reader.origin() : origin;
      reader.addFrame();
    }
    if (origin == null) {
      throw new BadInputException(source + ": holds no frames");
    }
    return new Replay(source, origin, reader.frames);
  }

  private boolean isWhole(Consumer<String> warnings) {
    if (cells.text("replay_version").isEmpty()) {
      BadInputException cut = table.error("the row is cut short, and is left out");
      BadInputException odd =
          table.error(table.quotedRow() + " has no replay_version, so it is not a whole frame");
      if (table.nextRow()) {
        throw odd;
      }
      warnings.accept(cut.getMessage());
      return false;
    }
    double version = cells.number("replay_version");
    if (version != Replay.FIRST_VERSION && version != Replay.REUSE_VERSION) {
      throw table.error(
          "replay_version is " + plain(version) + ", and this Fovlight reads 1 and 2");
    }
    return true;
  }

  private Replay.Origin origin() {
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : cells.escaped("options").split("&", -1)) {
      String[] parts = option.split("=", 2);
      if (!option.isEmpty()) {
        options.put(parts[0], parts.length == 1 ? "" : cells.unescaped(parts[1]));
      }
    }
    return new Replay.Origin(
        options,
        cells.flag("mesh_detail"),
        cells.text("scene_digest"),
        cells.text("display_digest"),
        cells.unescaped(cells.escaped("device")),
        table.names().contains("methodgeneration") && cells.has("method_generation")
            ? (int) cells.number("method_generation", MethodGeneration.FIRST, Integer.MAX_VALUE)
            : MethodGeneration.FIRST);
  }

  private void addFrame() {
    if (frames.size() == MAX_FRAMES) {
      throw table.error("past the limit of 5 million frames");
    }
    double shownS = cells.number("shown_s", 0, MAX_S);
    FrameRequest request = request();
    if (!frames.isEmpty()) {
      Cue before = frames.get(frames.size() - 1);
      if (shownS < before.shownS()) {
        throw table.error("shown_s goes back in time; the rows must be one run's, in order");
      }
      request = sharing(request, before.request());
    }
    frames.add(new Cue(frames.size(), shownS, request));
  }

  private FrameRequest request() {
    View view = new View(point("from"), point("at"));
    if (view.from().distance(view.at()) < 1 / FARTHEST) {
      throw table.error("the camera looks from the point that it looks at");
    }
    return new FrameRequest(
        view,
        cells.number("scene_time_s", 0, MAX_S),
        new MethodSettings(
            method(),
            cells.number("quality", MethodSettings.MIN_QUALITY, MethodSettings.MAX_QUALITY),
            foveation()),
        new EyeState(
            cells.number("gaze_x", -Gaze.MAX_COORDINATE, Gaze.MAX_COORDINATE),
            cells.number("gaze_y", -Gaze.MAX_COORDINATE, Gaze.MAX_COORDINATE),
            cells.number("pupil_mm", 0.5, 12),
            cells.number("margin_deg", 0, MAX_MARGIN_DEG),
            cells.flag("tracked"),
            cells.flag("right_eye")),
        new Eyebox(
            millimetres("eye_x_mm"), millimetres("eye_y_mm"), cells.number("eye_z_mm", 1, MAX_MM)),
        trustedPupil(),
        reuse());
  }

  /** The first row restarts even if those that it built on were deleted. */
  private @Nullable Reuse reuse() {
    if (cells.number("replay_version") == Replay.FIRST_VERSION) {
      return null;
    }
    return new Reuse(
        cells.flag("restart") || frames.isEmpty(),
        (int) cells.number("refinement_rays", 0, Reuse.MAX_REFINEMENT_RAYS));
  }

  /** What seldom changes is held once, to spare a long run's memory. */
  private static FrameRequest sharing(FrameRequest now, FrameRequest before) {
    MethodSettings settings =
        now.foveation().equals(before.foveation())
            ? now.settings().withFoveation(before.foveation())
            : now.settings();
    return new FrameRequest(
        now.view().equals(before.view()) ? before.view() : now.view(),
        now.timeS(),
        settings.equals(before.settings()) ? before.settings() : settings,
        now.gaze(),
        now.eyebox(),
        now.pupil(),
        now.reuse());
  }

  private Method method() {
    return Arrays.stream(Method.values())
        .filter(method -> method.toString().equalsIgnoreCase(cells.text("method")))
        .findFirst()
        .orElseThrow(() -> table.error("method must be one of " + List.of(Method.values())));
  }

  private FrameRequest.@Nullable PupilPosition trustedPupil() {
    return cells.has("trusted_x_mm") || cells.has("trusted_y_mm") || cells.has("trusted_error_mm")
        ? new FrameRequest.PupilPosition(
            millimetres("trusted_x_mm"),
            millimetres("trusted_y_mm"),
            cells.number("trusted_error_mm", 0, 100))
        : null;
  }

  private PeripherySettings foveation() {
    Map<PeripheralLod, Double> levels = new EnumMap<>(PeripheralLod.class);
    for (PeripheralLod saving : PeripheralLod.values()) {
      if (cells.has("saving_" + saving)) {
        levels.put(saving, cells.number("saving_" + saving, saving.least, saving.foveal));
      }
    }
    return new PeripherySettings(
        new FovealWindow(
            cells.number("window_deg", 0, 170),
            cells.number("window_margin_px", 0, MAX_PX),
            cells.number("window_border_px", 0, MAX_PX)),
        levels,
        cells.flag("chromatic"),
        cells.flag("wide_bokeh"),
        cells.has("blur_defocus_deg") || cells.has("blur_periphery_deg")
            ? new Blur(
                cells.number("blur_defocus_deg", 0, 100), cells.number("blur_periphery_deg", 0, 2))
            : null);
  }

  private Vector3d point(String name) {
    return new Vector3d(
        cells.number(name + "_x", -FARTHEST, FARTHEST),
        cells.number(name + "_y", -FARTHEST, FARTHEST),
        cells.number(name + "_z", -FARTHEST, FARTHEST));
  }

  private double millimetres(String name) {
    return cells.number(name, -MAX_MM, MAX_MM);
  }
}
