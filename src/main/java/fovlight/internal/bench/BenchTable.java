package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Judgements;
import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.render.request.Method;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The benchmark's results as text. */
public final class BenchTable {
  private static final String ROW =
      "  %-13s %7s %9s %8s" + Judgement.COLUMNS + "  " + Judgement.COLUMNS;
  private static final List<String> UNJUDGED = Collections.nCopies(Judgement.HEADINGS.size(), "");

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
    if (view.hasTruth()) {
      text.append(format("%44s%-57s%s%n", "", "against full", "against the truth"));
    }
    text.append(
        line(
            List.of("", "rays", "frame ms", "x Embree"),
            Judgement.HEADINGS,
            view.hasTruth() ? Judgement.HEADINGS : UNJUDGED));
    view.methods().forEach(run -> text.append(row(view, run.method().toString(), run)));
    view.qualityCurve().forEach(run -> text.append(row(view, "quality " + run.quality(), run)));
    text.append(row(view, "unshaded", 1, view.unshadedMs(), UNJUDGED, null));
    EmbreeBaseline.Result embree = view.embree();
    if (embree != null) {
      text.append(row(view, "Embree", 1, embree.primaryAndShadowMs(), UNJUDGED, null));
    }
    ViewResult.Rasterised raster = view.rasteriser();
    if (raster != null) {
      text.append(
          row(
              view,
              "rasteriser",
              Double.NaN,
              raster.frameMs(),
              raster.judgements().full().cells(),
              raster.judgements().truth()));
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
    Judgements judgements = run.judgements();
    List<String> full = run.method() == Method.FULL ? UNJUDGED : judgements.full().cells();
    return row(
        view, name, run.stats().tracedShare(), run.stats().frameMs(), full, judgements.truth());
  }

  private static String row(
      ViewResult view,
      String name,
      double share,
      double ms,
      List<String> full,
      @Nullable Judgement truth) {
    List<String> speed =
        List.of(
            name,
            number("%.1f%%", 100 * share),
            number("%.1f", ms),
            number("%.2f", view.speedUp(ms)));
    return line(speed, full, truth == null ? UNJUDGED : truth.cells());
  }

  private static String line(List<String> speed, List<String> full, List<String> truth) {
    return line(ROW, Stream.of(speed, full, truth).flatMap(List::stream));
  }

  static String line(String columns, Stream<String> cells) {
    return format(columns, cells.toArray()).stripTrailing() + System.lineSeparator();
  }

  static String number(String pattern, double value) {
    return Double.isNaN(value) ? "" : format(pattern, value);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
