package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.image.Charts;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.knowm.xchart.CategoryChart;

/** Each method's time by stage, a panel a view, after Figure 11 of Sun et al. 2017. */
public final class StagePlot {
  private static final int WIDTH_PX = 680;
  private static final int LEGEND_ROW_PX = 31;
  private static final String HOST = "outside the stages";
  private static final String EMBREE = "hits and shadows";

  /** Steps of this share of the colour wheel stay far apart, however many stages there are. */
  private static final float HUE_STEP = 0.381966f;

  /** The hues nearly repeat after this many, so later ones are paler. */
  private static final int VIVID_STAGES = 8;

  private StagePlot() {}

  public static void write(Path file, List<ViewResult> views) {
    List<String> stages =
        views.stream()
            .flatMap(view -> view.methods().stream())
            .flatMap(run -> run.stats().stagesMs().keySet().stream())
            .distinct()
            .toList();
    Charts.write(
        file,
        List.of("Time by stage, after Figure 11 of Sun et al. 2017. Embree shades nothing."),
        views.stream().map(view -> Charts.draw(chart(view, stages))).toList(),
        2);
  }

  /** A bar's parts add up to its frame's time. */
  static CategoryChart chart(ViewResult view, List<String> stages) {
    Map<String, Map<String, Double>> bars = new LinkedHashMap<>();
    for (Run run : view.methods()) {
      Map<String, Double> parts = new LinkedHashMap<>(run.stats().stagesMs());
      double stagesMs = parts.values().stream().mapToDouble(ms -> ms).sum();
      parts.put(HOST, Math.max(0, run.stats().frameMs() - stagesMs));
      bars.put(run.method().toString(), parts);
    }
    EmbreeBaseline.Result embree = view.embree();
    if (embree != null) {
      bars.put("Embree", Map.of(EMBREE, embree.primaryAndShadowMs()));
    }
    int heightPx = Math.max(Charts.HEIGHT_PX, LEGEND_ROW_PX * (stages.size() + 4));
    CategoryChart chart = Charts.bars(title(view), "frame, ms", WIDTH_PX, heightPx);
    chart.getStyler().setStacked(true).setAvailableSpaceFill(0.7);
    for (int i = 0; i < stages.size(); i++) {
      boolean dark = i % 2 == 0;
      float saturation = i < VIVID_STAGES ? 0.7f : 0.35f;
      add(
          chart,
          bars,
          stages.get(i),
          Color.getHSBColor(0.58f + i * HUE_STEP, saturation, dark ? 0.75f : 0.95f));
    }
    add(chart, bars, HOST, Color.LIGHT_GRAY);
    if (embree != null) {
      add(chart, bars, EMBREE, Color.DARK_GRAY);
    }
    return chart;
  }

  /** Without a GPU, a bar for the rasteriser would flatten all the others. */
  private static String title(ViewResult view) {
    ViewResult.Rasterised raster = view.rasteriser();
    return raster == null
        ? view.name()
        : String.format(Locale.ROOT, "%s (rasteriser: %.0f ms)", view.name(), raster.frameMs());
  }

  private static void add(
      CategoryChart chart, Map<String, Map<String, Double>> bars, String part, Color colour) {
    List<Double> times = bars.values().stream().map(bar -> bar.getOrDefault(part, 0.0)).toList();
    chart.addSeries(part, new ArrayList<>(bars.keySet()), times).setFillColor(colour);
  }
}
