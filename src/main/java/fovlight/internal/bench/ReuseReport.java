package fovlight.internal.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@link ReuseBenchmark} found.
 *
 * @param embreeMs null where that baseline cannot run
 */
public record ReuseReport(
    String device,
    String display,
    int frames,
    @Nullable Double embreeMs,
    Cost fresh,
    Cost reused,
    List<Moment> moments) {
  private static final int VERSION = 1;

  /** Means over the frames, and the device memory in use before and after them. */
  record Cost(double frameMs, long raysTraced, long startBytes, long endBytes) {}

  /** A frame that was judged against the truth. */
  record Moment(String name, int frame, Judgement fresh, Judgement reused) {}

  public String table() {
    List<String> lines = new ArrayList<>();
    lines.add(frames + " frames for " + display + " on " + device + "\n");
    lines.add(String.format(Locale.ROOT, "%-36s %10s %10s", "", "no reuse", "reuse"));
    lines.add(row("mean frame, ms", fresh, reused, Cost::frameMs));
    lines.add(row("speed-up", fresh, reused, cost -> fresh.frameMs / cost.frameMs));
    if (embreeMs != null) {
      double baselineMs = embreeMs;
      lines.add(row("Embree's time over it", fresh, reused, cost -> baselineMs / cost.frameMs));
    }
    lines.add(row("rays a frame, thousands", fresh, reused, cost -> cost.raysTraced / 1e3));
    lines.add(row("device memory at the start, MB", fresh, reused, cost -> cost.startBytes / 1e6));
    lines.add(row("device memory at the end, MB", fresh, reused, cost -> cost.endBytes / 1e6));
    for (Moment m : moments) {
      lines.add(m.name + " (" + m.frame + "), against the truth");
      lines.add(row("  fovea, dB", m.fresh, m.reused, Judgement::foveaDb));
      lines.add(row("  periphery, dB", m.fresh, m.reused, Judgement::peripheryDb));
      lines.add(row("  multiples of threshold", m.fresh, m.reused, Judgement::thresholds));
    }
    return String.join("\n", lines);
  }

  private static <T> String row(String name, T without, T with, ToDoubleFunction<T> figure) {
    return String.format(
        Locale.ROOT,
        "%-36s %10.1f %10.1f",
        name,
        figure.applyAsDouble(without),
        figure.applyAsDouble(with));
  }

  public String json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", VERSION)
            .put("device", device)
            .put("display", display)
            .put("frames", frames)
            .put("embree_ms", embreeMs)
            .put("speed_up", fresh.frameMs / reused.frameMs);
    ObjectNode without = fill(json.putObject("no_reuse"), fresh);
    ObjectNode with = fill(json.putObject("reuse"), reused);
    for (Moment moment : moments) {
      fill(without, moment, moment.fresh);
      fill(with, moment, moment.reused);
    }
    return json.toPrettyString() + "\n";
  }

  private ObjectNode fill(ObjectNode json, Cost cost) {
    return json.put("frame_ms", cost.frameMs)
        .put("embree_ratio", embreeMs == null ? null : Double.valueOf(embreeMs / cost.frameMs))
        .put("rays_traced", cost.raysTraced)
        .put("start_device_bytes", cost.startBytes)
        .put("end_device_bytes", cost.endBytes);
  }

  private static void fill(ObjectNode json, Moment moment, Judgement quality) {
    quality.putInto(json.putObject(moment.name.replace(' ', '_')).put("frame", moment.frame), "");
  }
}
