package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Judgements;
import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.image.Charts;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;

/** Retinal quality against frame time, a line a view, in the fovea and outside it. */
public final class BenchPlot {
  static final int WIDTH_PX = 560;

  /** Past this a picture is exact to the eye, and would only squash the rest of the plot. */
  private static final double MAX_DB = 65;

  private BenchPlot() {}

  /** A row against the truth, if it was rendered, and one against the full method. */
  public static void write(Path file, List<ViewResult> views) {
    List<BufferedImage> panels = new ArrayList<>();
    if (views.get(0).hasTruth()) {
      panels.addAll(
          row(views, "the truth", judgements -> Objects.requireNonNull(judgements.truth())));
    }
    panels.addAll(row(views, "full", Judgements::full));
    Charts.write(file, List.of(), panels, 2);
  }

  /** The views' names, with primes on any that repeat, since a chart's names must differ. */
  static List<String> names(List<ViewResult> views) {
    List<String> names = new ArrayList<>();
    for (ViewResult view : views) {
      String name = view.name();
      while (names.contains(name)) {
        name += "'";
      }
      names.add(name);
    }
    return names;
  }

  private static List<BufferedImage> row(
      List<ViewResult> views, String reference, Function<Judgements, Judgement> judgement) {
    return List.of(
        chart("Fovea", reference, views, all -> judgement.apply(all).foveaDb()),
        chart("Periphery", reference, views, all -> judgement.apply(all).peripheryDb()));
  }

  private static BufferedImage chart(
      String title,
      String reference,
      List<ViewResult> views,
      ToDoubleFunction<Judgements> decibels) {
    XYChart chart =
        Charts.lines(
            title + ", at --quality 0.125, 0.25 ... 8",
            "frame, ms",
            "retinal PSNR against " + reference + ", dB",
            WIDTH_PX);
    chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
    chart.getStyler().setXAxisMin(0.0);
    List<String> names = names(views);
    for (int i = 0; i < views.size(); i++) {
      List<Run> runs = views.get(i).qualityCurve();
      chart.addSeries(
          names.get(i),
          runs.stream().mapToDouble(run -> run.stats().frameMs()).toArray(),
          runs.stream()
              .mapToDouble(run -> Math.min(MAX_DB, decibels.applyAsDouble(run.judgements())))
              .toArray());
    }
    return Charts.draw(chart);
  }
}
