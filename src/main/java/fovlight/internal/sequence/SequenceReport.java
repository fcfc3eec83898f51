package fovlight.internal.sequence;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.output.StatsReport;
import fovlight.internal.render.FrameStats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a run did, summed as it goes so that memory stays flat. */
public final class SequenceReport {
  private static final int VERSION = 1;

  private final int kept;
  private final boolean written;
  private final float[] frameTimesMs;
  private final List<String> devices = new ArrayList<>();
  private final Map<String, Double> stagesMs = new LinkedHashMap<>();
  private int rendered;
  private long raysFull;
  private long raysTraced;
  private long raysShaded;
  private double renderMs;
  private double writeMs;
  private double wallS;

  SequenceReport(int toRender, int kept, boolean written) {
    this.kept = kept;
    this.written = written;
    frameTimesMs = new float[toRender];
  }

  synchronized void addDevice(String name) {
    devices.add(name);
  }

  /** {@code index} counts among the frames to render. */
  synchronized void addFrame(int index, FrameStats stats, double frameWriteMs) {
    rendered++;
    frameTimesMs[index] = (float) stats.frameMs();
    raysFull = stats.raysFull();
    raysTraced += stats.raysTraced();
    raysShaded += stats.raysShaded();
    renderMs += stats.frameMs();
    writeMs += frameWriteMs;
    stats.stagesMs().forEach((stage, ms) -> stagesMs.merge(stage, ms, Double::sum));
  }

  synchronized void finish(double seconds) {
    wallS = seconds;
  }

  public synchronized String summary() {
    String frames = "frames  " + rendered + " rendered, " + kept + " kept";
    if (rendered == 0) {
      return frames;
    }
    String times =
        String.format(
            Locale.ROOT,
            "%s%ntime    %.1f s on %s%nmean    %.1f ms to render",
            frames,
            wallS,
            String.join("; ", devices),
            renderMs / rendered);
    return written
        ? String.format(
            Locale.ROOT, "%s, %.1f ms to encode and write meanwhile", times, writeMs / rendered)
        : times;
  }

  /** One line, for a run that reports no timings. */
  public synchronized String written(Path folder) {
    return Progress.frames(rendered)
        + " written to "
        + folder
        + (kept == 0 ? "" : ", " + kept + " kept");
  }

  /** A still's fields, as means over the rendered frames, and the run's own. */
  public synchronized String json() {
    int count = Math.max(1, rendered);
    Map<String, Double> meansMs = new LinkedHashMap<>(stagesMs);
    meansMs.replaceAll((stage, ms) -> ms / count);
    FrameStats mean =
        new FrameStats(raysFull, raysTraced / count, raysShaded / count, renderMs / count, meansMs);
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    json.setAll(StatsReport.fields(mean));
    json.put("device", String.join("; ", devices))
        .put("frames_rendered", rendered)
        .put("frames_kept", kept)
        .put("write_ms", writeMs / count)
        .put("wall_s", wallS);
    json.putPOJO("frame_times_ms", frameTimesMs);
    return json.toPrettyString() + "\n";
  }
}
