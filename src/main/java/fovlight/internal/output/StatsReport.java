package fovlight.internal.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.render.FrameStats;
import java.util.Locale;
import java.util.stream.Collectors;

/** A frame's statistics, for people and for programs. */
public final class StatsReport {
  private static final int VERSION = 1;

  private StatsReport() {}

  public static String summary(FrameStats stats, String device) {
    String stages =
        stats.stagesMs().entrySet().stream()
            .map(stage -> String.format(Locale.ROOT, "%s %.1f", stage.getKey(), stage.getValue()))
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "rays    %,d traced (%.1f%% of %,d), %,d shaded%nframe   %.1f ms on %s%nstages  %s",
        stats.raysTraced(),
        100 * stats.tracedShare(),
        stats.raysFull(),
        stats.raysShaded(),
        stats.frameMs(),
        device,
        stages);
  }

  public static String json(FrameStats stats, String device) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    return json.<ObjectNode>setAll(fields(stats)).put("device", device).toPrettyString() + "\n";
  }

  public static ObjectNode fields(FrameStats stats) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("rays_full", stats.raysFull())
            .put("rays_traced", stats.raysTraced())
            .put("rays_shaded", stats.raysShaded())
            .put("frame_ms", stats.frameMs());
    ObjectNode stages = json.putObject("stages_ms");
    stats.stagesMs().forEach((stage, ms) -> stages.put(stage.replace(' ', '_'), ms));
    return json;
  }
}
