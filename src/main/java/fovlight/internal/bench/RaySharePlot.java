package fovlight.internal.bench;

import fovlight.internal.image.Charts;
import fovlight.internal.render.request.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.CategoryChart;

/** Our shares of rays beside those that Sun et al. 2017 publish. */
public final class RaySharePlot {
  /** Their Table 2: rays traced, in per cent of the full light field. */
  private static final List<Map.Entry<String, Double>> PUBLISHED =
      List.of(
          Map.entry("plane", 16.42),
          Map.entry("fairy", 24.80),
          Map.entry("Mars", 27.20),
          Map.entry("Sponza", 29.38),
          Map.entry("toaster", 25.78),
          Map.entry("farm", 24.69),
          Map.entry("craftsman", 24.67),
          Map.entry("marbles", 28.6),
          Map.entry("Stonehenge", 21.59),
          Map.entry("van Gogh", 18.57),
          Map.entry("Viking", 24.59),
          Map.entry("chess", 26.96));

  private static final int SCENE_PX = 95;

  private RaySharePlot() {}

  public static void write(Path file, List<ViewResult> views) {
    List<String> caption =
        List.of(
            "Published shares are from Table 2 of Sun et al., \"Perceptually-Guided Foveation for"
                + " Light Field Displays\" (2017).",
            "A view is paired with their scene of the same name. Their cameras and gazes are not"
                + " known.");
    Charts.write(file, caption, List.of(Charts.draw(chart(views))), 1);
  }

  /** Our views come first, and then the paper's other scenes. */
  static CategoryChart chart(List<ViewResult> views) {
    List<String> scenes = new ArrayList<>(BenchPlot.names(views));
    PUBLISHED.stream()
        .map(Map.Entry::getKey)
        .filter(name -> views.stream().noneMatch(view -> view.name().equalsIgnoreCase(name)))
        .forEach(scenes::add);
    CategoryChart chart =
        Charts.bars(
            "Rays traced",
            "% of the full light field",
            SCENE_PX * (scenes.size() + 3),
            Charts.HEIGHT_PX);
    chart.getStyler().setLabelsVisible(true).setLabelsRotation(90);
    chart.getStyler().setYAxisDecimalPattern("0.#");
    chart.getStyler().setDecimalPattern("0.0");
    chart.addSeries("Sun et al.", scenes, scenes.stream().map(RaySharePlot::published).toList());
    for (Method method : List.of(Method.PAPER, Method.FOVEATED)) {
      List<Double> shares =
          IntStream.range(0, scenes.size())
              .mapToObj(
                  i ->
                      i < views.size()
                          ? 100 * views.get(i).of(method).stats().tracedShare()
                          : Double.NaN)
              .toList();
      chart.addSeries("--method " + method, scenes, shares);
    }
    return chart;
  }

  private static double published(String scene) {
    return PUBLISHED.stream()
        .filter(row -> row.getKey().equalsIgnoreCase(scene))
        .mapToDouble(Map.Entry::getValue)
        .findFirst()
        .orElse(Double.NaN);
  }
}
