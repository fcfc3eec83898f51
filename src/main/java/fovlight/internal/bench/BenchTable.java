package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Difference;
import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.perception.RetinalQuality.Score;
import fovlight.internal.render.request.Method;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The benchmark's results as text. */
public final class BenchTable {
  private static final String ROW = "  %-13s %7s %9s %8s %9s %13s %7s %11s %10s";
  private static final List<String> UNJUDGED = List.of("", "", "", "", "");

  private BenchTable() {}

  public static String of(ViewResult view) {
    StringBuilder text = new StringBuilder();
    text.append(
        format(
            "%s: %,d triangles, loaded in %.1f s, %.0f MB on the device%n",
            view.name(), view.triangles(), view.loadMs() / 1000, view.deviceBytes() / 1e6));
    long peakBytes = view.command().peakBytes();
    text.append(
        format(
            "  command to PNG: %.1f s%s%n",
            view.command().seconds(),
            peakBytes > 0 ? format(", peak memory %.0f MB", peakBytes / 1e6) : ""));
    text.append(
        line(
            "",
            "rays",
            "frame ms",
            "x Embree",
            "fovea dB",
            "periphery dB",
            "p seen",
            "thresholds",
            "seen area"));
    view.methods().forEach(run -> text.append(row(view, run.method().toString(), run)));
    view.qualityCurve().forEach(run -> text.append(row(view, "quality " + run.quality(), run)));
    text.append(row(view, "unshaded", 1, view.unshadedMs(), UNJUDGED));
    EmbreeBaseline.Result embree = view.embree();
    if (embree != null) {
      text.append(row(view, "Embree", 1, embree.primaryAndShadowMs(), UNJUDGED));
    }
    ViewResult.Rasterised raster = view.rasteriser();
    if (raster != null) {
      text.append(
          row(
              view,
              "rasteriser",
              Double.NaN,
              raster.frameMs(),
              judged(raster.score(), raster.difference())));
    }
    String stages =
        view.foveated().stats().stagesMs().entrySet().stream()
            .map(stage -> format("%s %.1f", stage.getKey(), stage.getValue()))
            .collect(Collectors.joining(", "));
    return text.append(format("  foveated stages, ms: %s%n", stages))
        .append(
            format(
                "  gaze moved by a pixel: %.3f%% of pixels change; periphery %.1f dB%n",
                100 * view.shimmer().changedShare(), view.shimmer().peripheryDb()))
        .toString();
  }

  public static String summary(List<ViewResult> views) {
    double speedUp = meanSpeedUp(views);
    return format("foveated: %.1f%% of the rays on average", 100 * meanShare(views))
        + (Double.isNaN(speedUp)
            ? ""
            : format("; %.2f times Embree's speed (geometric mean)", speedUp));
  }

  static double meanShare(List<ViewResult> views) {
    return views.stream()
        .mapToDouble(v -> v.foveated().stats().tracedShare())
        .average()
        .orElseThrow();
  }

  static double meanSpeedUp(List<ViewResult> views) {
    return Math.exp(
        views.stream()
            .mapToDouble(v -> Math.log(v.speedUp(v.foveated().stats().frameMs())))
            .average()
            .orElseThrow());
  }

  private static String row(ViewResult view, String name, Run run) {
    List<String> quality =
        run.method() == Method.FULL ? UNJUDGED : judged(run.score(), run.difference());
    return row(view, name, run.stats().tracedShare(), run.stats().frameMs(), quality);
  }

  private static List<String> judged(Score score, Difference difference) {
    return List.of(
        number("%.1f", score.foveaDb()),
        number("%.1f", score.peripheryDb()),
        number("%.3f", difference.probability()),
        number("%.1f", difference.thresholds()),
        number("%.1f%%", 100 * difference.seenShare()));
  }

  private static String row(
      ViewResult view, String name, double share, double ms, List<String> quality) {
    Stream<String> speed =
        Stream.of(
            name,
            number("%.1f%%", 100 * share),
            number("%.1f", ms),
            number("%.2f", view.speedUp(ms)));
    return line(Stream.concat(speed, quality.stream()).toArray());
  }

  private static String line(Object... cells) {
    return format(ROW, cells).stripTrailing() + System.lineSeparator();
  }

  private static String number(String pattern, double value) {
    return Double.isNaN(value) ? "" : format(pattern, value);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
