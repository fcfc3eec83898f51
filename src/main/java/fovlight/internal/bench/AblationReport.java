package fovlight.internal.bench;

import static fovlight.internal.bench.BenchTable.format;
import static fovlight.internal.bench.BenchTable.line;
import static fovlight.internal.bench.BenchTable.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.bench.Ablation.Point;
import fovlight.internal.bench.Ablation.Result;
import fovlight.internal.bench.Ablation.Variant;
import fovlight.internal.output.StatsReport;
import fovlight.internal.render.request.Bound;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** An ablation's results, as text and as JSON. */
public final class AblationReport {
  private static final String ROW = "  %-18s %8s %7s %9s" + Judgement.COLUMNS;
  private static final String SUMMARY_ROW = "  %-18s %8s %8s %9s %13s %12s %9s %13s %6s";

  private AblationReport() {}

  public static String table(Result view) {
    StringBuilder text = new StringBuilder(format("%s, against the truth%n", view.name()));
    text.append(row(List.of("", "quality", "rays", "frame ms"), Judgement.HEADINGS));
    text.append(row("all on", view.allOn()));
    for (Variant variant : view.variants()) {
      text.append(row(name(variant), variant.sameQuality()));
      text.append(
          row(view.matches(variant) ? "  at equal rays" : "  nearest rays *", variant.equalRays()));
    }
    if (!view.variants().stream().allMatch(view::matches)) {
      text.append(format("  * No quality setting gives the same number of rays.%n"));
    }
    return text.toString();
  }

  /** Each variant's change from all on, over the views. */
  public static String summary(List<Result> views) {
    StringBuilder text =
        new StringBuilder(
            format("Mean change from all on; a loss at equal rays is a bound's worth%n"));
    text.append(format("  %-18s %41s %43s%n", "", "at the same quality setting", "at equal rays"));
    text.append(
        line(
            SUMMARY_ROW,
            Stream.of(
                "",
                "rays",
                "time",
                "fovea dB",
                "periphery dB",
                "time",
                "fovea dB",
                "periphery dB",
                "views")));
    for (int i = 0; i < views.get(0).variants().size(); i++) {
      int index = i;
      List<Result> matched =
          views.stream().filter(view -> view.matches(view.variants().get(index))).toList();
      Change same = new Change(views, view -> view.variants().get(index).sameQuality());
      Change equal = new Change(matched, view -> view.variants().get(index).equalRays());
      text.append(
          line(
              SUMMARY_ROW,
              Stream.of(
                  name(views.get(0).variants().get(i)),
                  same.ratio(point -> point.stats().raysTraced()),
                  same.ratio(point -> point.stats().frameMs()),
                  same.decibels(Judgement::foveaDb),
                  same.decibels(Judgement::peripheryDb),
                  equal.ratio(point -> point.stats().frameMs()),
                  equal.decibels(Judgement::foveaDb),
                  equal.decibels(Judgement::peripheryDb),
                  String.valueOf(matched.size()))));
    }
    return text.toString();
  }

  /** One point of each view against that view's frame with every bound on. */
  private record Change(List<Result> views, Function<Result, Point> point) {
    String ratio(ToDoubleFunction<Point> cost) {
      double logs = mean((off, on) -> Math.log(cost.applyAsDouble(off) / cost.applyAsDouble(on)));
      return number("%+.0f%%", 100 * Math.expm1(logs));
    }

    String decibels(ToDoubleFunction<Judgement> score) {
      return number(
          "%+.2f",
          mean((off, on) -> score.applyAsDouble(off.truth()) - score.applyAsDouble(on.truth())));
    }

    private double mean(ToDoubleBiFunction<Point, Point> change) {
      return views.stream()
          .mapToDouble(view -> change.applyAsDouble(point.apply(view), view.allOn()))
          .average()
          .orElse(Double.NaN);
    }
  }

  public static String json(List<Result> views, String device, String display) {
    ObjectNode json = BenchJson.start(device, display);
    ArrayNode list = json.putArray("views");
    for (Result view : views) {
      ObjectNode node = list.addObject().put("name", view.name());
      fill(node.putObject("all_on"), view.allOn());
      ArrayNode variants = node.putArray("variants");
      for (Variant variant : view.variants()) {
        ObjectNode entry = variants.addObject();
        ArrayNode off = entry.putArray("off");
        variant.off().forEach(bound -> off.add(name(bound)));
        fill(entry.putObject("same_quality"), variant.sameQuality());
        fill(
            entry.putObject("equal_rays").put("matched", view.matches(variant)),
            variant.equalRays());
      }
    }
    return json.toPrettyString() + "\n";
  }

  private static void fill(ObjectNode json, Point point) {
    json.put("quality", point.quality()).setAll(StatsReport.fields(point.stats()));
    point.truth().putInto(json, BenchJson.TRUTH);
  }

  private static String name(Variant variant) {
    return (variant.off().size() == 1 ? name(variant.off().iterator().next()) : "all") + " off";
  }

  private static String name(Bound bound) {
    return bound.name().toLowerCase(Locale.ROOT);
  }

  private static String row(String name, Point point) {
    return row(
        List.of(
            name,
            number("%.3f", point.quality()),
            number("%.2f%%", 100 * point.stats().tracedShare()),
            number("%.1f", point.stats().frameMs())),
        point.truth().cells());
  }

  private static String row(List<String> cost, List<String> quality) {
    return line(ROW, Stream.concat(cost.stream(), quality.stream()));
  }
}
