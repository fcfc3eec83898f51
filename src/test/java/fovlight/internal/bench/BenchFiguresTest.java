package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fovlight.internal.bench.Ablation.Point;
import fovlight.internal.bench.Ablation.Variant;
import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.CategoryChart;

/** Plots and summaries of made-up measurements, whose right values follow by hand. */
class BenchFiguresTest {
  private static Judgement judgement(double decibels) {
    return new Judgement(decibels, decibels - 5, 1, 2, 0.1);
  }

  private static Run run(Method method, long rays, double frameMs, Map<String, Double> stagesMs) {
    FrameStats stats = new FrameStats(1000, rays, rays, frameMs, stagesMs);
    return new Run(method, 1, stats, new ViewResult.Judgements(judgement(40), null));
  }

  private static ViewResult view(String name) {
    List<Run> runs =
        List.of(
            run(Method.FOVEATED, 50, 10, Map.of("sift", 3.0, "pour", 6.0)),
            run(Method.PAPER, 250, 22, Map.of("pour", 20.0)));
    return new ViewResult(
        name,
        1,
        1,
        new WholeCommand(1, 1),
        1,
        runs,
        List.of(),
        new ViewResult.Shimmer(0, 100),
        1,
        null,
        null);
  }

  private static List<Double> bars(CategoryChart chart, String series) {
    return Arrays.stream(chart.getSeries(series).getYData()).boxed().toList();
  }

  @Test
  void aViewStandsBesideThePapersSceneOfItsName() {
    CategoryChart chart = RaySharePlot.chart(List.of(view("airplane"), view("sponza")));
    assertThat(bars(chart, "Sun et al.")).hasSize(13).startsWith(Double.NaN, 29.38, 16.42);
    assertThat(bars(chart, "--method paper")).startsWith(25.0, 25.0, Double.NaN);
    assertThat(bars(chart, "--method foveated")).startsWith(5.0, 5.0, Double.NaN);
  }

  @Test
  void stagesOfAnyNameAddUpToTheFrame() {
    CategoryChart chart = StagePlot.chart(view("a"), List.of("sift", "pour"));
    assertThat(bars(chart, "sift")).containsExactly(3.0, 0.0);
    assertThat(bars(chart, "pour")).containsExactly(6.0, 20.0);
    assertThat(bars(chart, "outside the stages")).containsExactly(1.0, 2.0);
  }

  @Test
  void theSearchFindsTheQualityOfARayCountOrTheNearest() {
    assertThat(Ablation.qualityFor(250_000, 1, q -> (long) (1e6 * q * q)))
        .isCloseTo(0.5, withinPercentage(0.2));
    assertThat(Ablation.qualityFor(1_700_000, 1, q -> (long) (1e6 * Math.sqrt(q))))
        .isCloseTo(2.89, withinPercentage(0.5));
    assertThat(Ablation.qualityFor(10, 1, q -> (long) (1e6 * q)))
        .isCloseTo(0.125, withinPercentage(1));
    assertThat(Ablation.qualityFor(10, 1, q -> 10)).isEqualTo(1);
  }

  private static Point point(long rays, double frameMs, double decibels) {
    return new Point(1, new FrameStats(1000, rays, rays, frameMs, Map.of()), judgement(decibels));
  }

  private static Ablation.Result ablation(Point sameQuality, Point equalRays) {
    Variant variant = new Variant(Set.of(Bound.LENS), sameQuality, equalRays);
    return new Ablation.Result("a", point(100, 10, 40), List.of(variant));
  }

  @Test
  void aViewWhoseRaysCannotBeMatchedIsMarkedAndLeftOutOfThatMean() {
    Ablation.Result matched = ablation(point(200, 10, 41), point(100, 11, 38));
    Ablation.Result unmatched = ablation(point(800, 40, 43), point(150, 50, 20));
    assertThat(AblationReport.table(matched)).doesNotContain("*");
    assertThat(AblationReport.table(unmatched)).contains("nearest rays *", "No quality setting");
    List<String> lines = AblationReport.summary(List.of(matched, unmatched)).lines().toList();
    assertThat(Arrays.asList(lines.get(lines.size() - 1).strip().split("  +", -1)))
        .containsExactly(
            "lens off", "+300%", "+100%", "+2.00", "+2.00", "+10%", "-2.00", "-2.00", "1");
  }
}
