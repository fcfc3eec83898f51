package fovlight.internal.live.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.display.Eyebox;
import fovlight.internal.io.RowFile;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.Reuse;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Replay} as the run goes, in digits that read back as the same numbers. */
public final class ReplayWriter implements AutoCloseable {
  private final RowFile rows;
  private final Replay.Origin origin;
  private final Map<String, String> row = new LinkedHashMap<>();
  private long frames;

  public ReplayWriter(Path file, Replay.Origin origin) {
    this.origin = origin;
    rows = new RowFile(file);
  }

  /** The times are since the run's start: when gaze was read, and when the frame was swapped. */
  public void add(double readS, double shownS, FrameRequest request) {
    put("frame", frames);
    put("time_s", readS);
    put("shown_s", shownS);
    putEye(request);
    put("scene_time_s", request.timeS());
    putPoint("from", request.view().from());
    putPoint("at", request.view().at());
    put("method", request.method());
    put("quality", request.quality());
    putFoveation(request.foveation());
    Reuse reuse = request.reuse();
    put("restart", reuse == null ? null : reuse.restart() ? "1" : "0");
    put("refinement_rays", reuse == null ? null : reuse.refinementRays());
    putOrigin(frames == 0);
    // It comes last, so that a row which has it is whole.
    put("replay_version", reuse == null ? Replay.FIRST_VERSION : Replay.REUSE_VERSION);
    if (frames++ == 0) {
      rows.add(row.keySet().stream());
    }
    rows.add(row.values().stream());
  }

  private void putEye(FrameRequest request) {
    EyeState gaze = request.gaze();
    put("gaze_x", gaze.x());
    put("gaze_y", gaze.y());
    putFlag("tracked", gaze.tracked());
    put("margin_deg", gaze.marginDeg());
    put("pupil_mm", gaze.pupilMm());
    putFlag("right_eye", gaze.rightEye());
    Eyebox eyebox = Objects.requireNonNull(request.eyebox());
    put("eye_x_mm", eyebox.xMm());
    put("eye_y_mm", eyebox.yMm());
    put("eye_z_mm", eyebox.distanceMm());
    FrameRequest.PupilPosition pupil = request.pupil();
    put("trusted_x_mm", pupil == null ? null : pupil.xMm());
    put("trusted_y_mm", pupil == null ? null : pupil.yMm());
    put("trusted_error_mm", pupil == null ? null : pupil.errorMm());
  }

  private void putFoveation(PeripherySettings foveation) {
    put("window_deg", foveation.window().angleDeg());
    put("window_margin_px", foveation.window().marginPx());
    put("window_border_px", foveation.window().borderPx());
    for (PeripheralLod saving : PeripheralLod.values()) {
      put("saving_" + saving, foveation.periphery().get(saving));
    }
    putFlag("chromatic", foveation.chromatic());
    putFlag("wide_bokeh", foveation.wideBokeh());
    Blur blur = foveation.blur();
    put("blur_defocus_deg", blur == null ? null : blur.defocusDegPerDioptre());
    put("blur_periphery_deg", blur == null ? null : blur.nearPeripheryDeg());
  }

  private void putOrigin(boolean first) {
    putFlag("mesh_detail", origin.meshDetail());
    put("method_generation", origin.generation());
    put("options", first ? options() : null);
    put("scene_digest", first ? origin.sceneDigest() : null);
    put("display_digest", first ? origin.displayDigest() : null);
    put("device", first ? escaped(origin.device().strip()) : null);
  }

  private String options() {
    return origin.options().entrySet().stream()
        .map(option -> option.getKey() + "=" + escaped(option.getValue()))
        .collect(Collectors.joining("&"));
  }

  /** As in a URL: plain ASCII without separators, which any encoding and spreadsheet keeps. */
  private static String escaped(String text) {
    return URLEncoder.encode(text, UTF_8).replace("%2F", "/");
  }

  private void putPoint(String name, Vector3dc point) {
    put(name + "_x", point.x());
    put(name + "_y", point.y());
    put(name + "_z", point.z());
  }

  private void putFlag(String name, boolean on) {
    put(name, on ? 1 : 0);
  }

  private void put(String name, @Nullable Object value) {
    row.put(name, Objects.toString(value, ""));
  }

  @Override
  public void close() {
    rows.close();
  }
}
