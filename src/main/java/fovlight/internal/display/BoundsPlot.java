package fovlight.internal.display;

import fovlight.internal.display.FrequencyBounds.Meridian;
import fovlight.internal.image.Charts;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The three bounds against eccentricity and against depth. */
public final class BoundsPlot {
  private static final int STEPS = 400;
  private static final double MIN_CYCLES_PER_DEG = 0.3;
  private static final double MAX_CYCLES_PER_DEG = 100;
  private static final int WIDTH_PX = 760;

  // A bound keeps its hue, and its curves differ in their shades.
  private static final int[] RETINA = {0x5A1A00, 0xC0300A, 0xF58518, 0xF5C85A};
  private static final int[] LENS = {0x00703C, 0x6FD08C};
  private static final int[] DISPLAY = {0x0B3FA8, 0x7DB4F0};

  private BoundsPlot() {}

  public static void write(Path file, FrequencyBounds bounds) {
    String caption =
        String.format(
            Locale.ROOT,
            "%s, %.1f mm pupil: the eye gets detail up to the lowest of the three bounds."
                + " The display is at %.2f dioptres (D).",
            bounds.display().name(),
            bounds.pupilMm(),
            bounds.barrierDioptres());
    List<BufferedImage> panels = List.of(draw(byEccentricity(bounds)), draw(byDepth(bounds)));
    Charts.write(file, List.of(caption, "After Sun et al. 2017 and Watson 2014."), panels, 2);
  }

  /** As far as one corner of the display is from the opposite one, within the visual field. */
  private static XYChart byEccentricity(FrequencyBounds bounds) {
    Display.Extent extent = bounds.display().extent();
    double halfMm = Math.hypot(extent.widthMm(), extent.heightMm()) / 2;
    double diagonalDeg = 2 * Math.toDegrees(Math.atan(halfMm * bounds.barrierDioptres() / 1000));
    Curves curves =
        new Curves("Against eccentricity", "degrees from the gaze", Math.min(90, diagonalDeg));
    int shade = 0;
    for (Meridian meridian : Meridian.values()) {
      curves.add(
          "retina, " + meridian, RETINA[shade++], deg -> FrequencyBounds.retina(meridian, deg));
    }
    curves.add("lens, 0.5 D out of focus", LENS[0], deg -> bounds.lens(0.5));
    curves.add("lens, 2 D out of focus", LENS[1], deg -> bounds.lens(2));
    curves.add(
        "display, in its plane", DISPLAY[0], deg -> bounds.displayAt(bounds.barrierDioptres()));
    curves.add("display, at infinity", DISPLAY[1], deg -> bounds.displayAt(0));
    return curves.chart;
  }

  /** From infinity to half the display's distance. */
  private static XYChart byDepth(FrequencyBounds bounds) {
    double barrier = bounds.barrierDioptres();
    Curves curves =
        new Curves("Against depth", "dioptres from the eye (0 is infinity)", 2 * barrier);
    int shade = 0;
    for (int deg : new int[] {0, 5, 15, 30}) {
      double bound = FrequencyBounds.retina(Meridian.TEMPORAL, deg);
      curves.add("retina, " + deg + " degrees temporal", RETINA[shade++], dioptres -> bound);
    }
    curves.add("lens, focused on the display", LENS[0], at -> bounds.lens(at - barrier));
    curves.add("lens, focused twice as far", LENS[1], at -> bounds.lens(at - barrier / 2));
    curves.add("display", DISPLAY[0], bounds::displayAt);
    return curves.chart;
  }

  private static BufferedImage draw(XYChart chart) {
    chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideE);
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setYAxisMin(MIN_CYCLES_PER_DEG)
        .setYAxisMax(MAX_CYCLES_PER_DEG);
    chart.getStyler().setYAxisDecimalPattern("0.###");
    return Charts.draw(chart);
  }

  private static final class Curves {
    final XYChart chart;
    private final double[] places;

    Curves(String title, String axis, double end) {
      chart = Charts.lines(title, axis, "cycles a degree", WIDTH_PX);
      // Denser near 0, where the retina's bound is steep. Uneven steps also get round ticks.
      places =
          IntStream.rangeClosed(0, STEPS)
              .mapToDouble(step -> end * Math.pow((double) step / STEPS, 1.2))
              .toArray();
    }

    void add(String name, int rgb, DoubleUnaryOperator bound) {
      // A lens in focus has no bound, so its curve leaves the top of the plot.
      double[] values =
          Arrays.stream(places).map(bound).map(y -> Math.min(y, 10 * MAX_CYCLES_PER_DEG)).toArray();
      XYSeries series = chart.addSeries(name, places, values);
      series.setMarker(SeriesMarkers.NONE);
      series.setLineColor(new Color(rgb));
      series.setLineStyle(new BasicStroke(2));
    }
  }
}
