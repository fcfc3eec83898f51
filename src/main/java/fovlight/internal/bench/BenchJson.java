package fovlight.internal.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.output.StatsReport;
import java.util.List;

/** The benchmark's results as JSON. A figure that could not be measured is left out. */
public final class BenchJson {
  /** The start of the names of figures against the truth. */
  static final String TRUTH = "truth_";

  private static final int VERSION = 1;

  private BenchJson() {}

  public static String of(List<ViewResult> views, String device, String display) {
    ObjectNode json = start(device, display);
    json.put("mean_ray_share", BenchTable.meanShare(views));
    putIfKnown(json, "mean_speed_up", BenchTable.meanSpeedUp(views));
    ArrayNode list = json.putArray("views");
    views.forEach(view -> fill(list.addObject(), view));
    return json.toPrettyString() + "\n";
  }

  static ObjectNode start(String device, String display) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    return json.put("version", VERSION).put("device", device).put("display", display);
  }

  private static void fill(ObjectNode json, ViewResult view) {
    json.put("name", view.name()).put("triangles", view.triangles()).put("load_ms", view.loadMs());
    json.put("command_s", view.command().seconds());
    if (view.command().peakBytes() > 0) {
      json.put("peak_bytes", view.command().peakBytes());
    }
    json.put("device_bytes", view.deviceBytes()).put("unshaded_ms", view.unshadedMs());
    addRuns(json.putArray("methods"), view, view.methods());
    addRuns(json.putArray("quality_curve"), view, view.qualityCurve());
    json.putObject("shimmer")
        .put("changed_share", view.shimmer().changedShare())
        .put("periphery_db", view.shimmer().peripheryDb());
    EmbreeBaseline.Result embree = view.embree();
    if (embree != null) {
      json.putObject("embree")
          .put("primary_ms", embree.primaryMs())
          .put("primary_and_shadow_ms", embree.primaryAndShadowMs());
    }
    ViewResult.Rasterised raster = view.rasteriser();
    if (raster != null) {
      ObjectNode node = json.putObject("rasteriser").put("frame_ms", raster.frameMs());
      putJudgements(
          node.put("views", raster.views()).put("renderer", raster.renderer()),
          raster.judgements());
    }
  }

  private static void addRuns(ArrayNode list, ViewResult view, List<ViewResult.Run> runs) {
    for (ViewResult.Run run : runs) {
      ObjectNode json = list.addObject().put("method", run.method().toString());
      json.put("quality", run.quality()).setAll(StatsReport.fields(run.stats()));
      putIfKnown(json, "speed_up", view.speedUp(run.stats().frameMs()));
      putJudgements(json, run.judgements());
    }
  }

  private static void putJudgements(ObjectNode json, ViewResult.Judgements judgements) {
    judgements.full().putInto(json, "");
    Judgement truth = judgements.truth();
    if (truth != null) {
      truth.putInto(json, TRUTH);
    }
  }

  static void putIfKnown(ObjectNode json, String field, double value) {
    if (!Double.isNaN(value)) {
      json.put(field, value);
    }
  }
}
