package fovlight.internal.study.analysis;

import fovlight.internal.image.Charts;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Estimates with their intervals, by condition, in panels side by side. */
final class Plot {
  private static final int MIN_PANEL_PX = 440;
  private static final int CONDITION_PX = 130;
  private static final int HEIGHT_PX = 440;
  private static final int NAMES_UP_PX = 16;
  private static final int MAX_LINES = 200;
  private static final int MAX_PANELS = 16;
  private static final int MAX_NAME_CHARS = 18;
  private static final Color ESTIMATE = new Color(0x0B5394);
  private static final Color FAINT = new Color(0xB4B4B4);

  record Estimate(String name, double value, double low, double high) {}

  /** {@code lines} lie behind the estimates, with a value for each of them. */
  record Panel(
      String title,
      String axis,
      String key,
      List<Estimate> estimates,
      List<double[]> lines,
      boolean percent) {}

  private Plot() {}

  static Panel means(Scores scores, String title, String axis) {
    List<Estimate> estimates = new ArrayList<>();
    for (int condition = 0; condition < scores.conditions().size(); condition++) {
      double mean = Statistics.mean(scores.of(condition));
      double margin = Statistics.margin(scores.of(condition));
      estimates.add(
          new Estimate(scores.conditions().get(condition), mean, mean - margin, mean + margin));
    }
    List<double[]> lines = Arrays.stream(scores.values()).limit(MAX_LINES).toList();
    String key = "Means with 95% intervals; a grey line is a subject";
    return new Panel(title, axis, key, estimates, lines, false);
  }

  static Panel shares(String title, String axis, List<Estimate> estimates) {
    double[] chance = estimates.stream().mapToDouble(estimate -> 50).toArray();
    String key = "Shares with exact 99% intervals; the grey line is chance";
    return new Panel(title, axis, key, estimates, List.of(chance), true);
  }

  static void write(Path file, String title, List<Panel> panels) {
    Panel first = panels.get(0);
    int widthPx = Math.max(MIN_PANEL_PX, CONDITION_PX * (first.estimates.size() + 1));
    List<BufferedImage> drawn =
        panels.stream().limit(MAX_PANELS).map(panel -> draw(panel, widthPx)).toList();
    Charts.write(file, List.of(title, first.key), drawn, MAX_PANELS);
  }

  private static BufferedImage draw(Panel panel, int widthPx) {
    XYChart chart =
        new XYChartBuilder()
            .width(widthPx)
            .height(HEIGHT_PX)
            .title(panel.title)
            .yAxisTitle(panel.axis)
            .build();
    style(chart.getStyler(), panel);
    double[] places = IntStream.range(0, panel.estimates.size()).asDoubleStream().toArray();
    panel.lines.forEach(line -> add(chart, places, line, FAINT, 1));
    for (int at = 0; at < places.length; at++) {
      Estimate estimate = panel.estimates.get(at);
      if (Double.isFinite(estimate.value + estimate.low)) {
        add(chart, new double[] {at, at}, new double[] {estimate.low, estimate.high}, ESTIMATE, 3);
      }
      if (Double.isFinite(estimate.value)) {
        add(chart, new double[] {at}, new double[] {estimate.value}, ESTIMATE, 1)
            .setMarker(SeriesMarkers.CIRCLE);
      }
    }
    return withNames(chart, panel.estimates);
  }

  private static void style(XYStyler styler, Panel panel) {
    styler.setLegendVisible(false);
    styler.setMarkerSize(12);
    styler.setPlotGridVerticalLinesVisible(false);
    styler.setPlotTicksMarksVisible(false);
    styler.setXAxisTickMarksColor(Color.WHITE);
    styler.setXAxisTickLabelsColor(Color.WHITE);
    styler.setYAxisDecimalPattern("0.########");
    styler.setXAxisMin(-0.5);
    styler.setXAxisMax(panel.estimates.size() - 0.5);
    if (panel.percent) {
      styler.setYAxisMin(0.0);
      styler.setYAxisMax(100.0);
    }
  }

  /** The chart's own ticks need not fall on the conditions, so they are left blank. */
  private static BufferedImage withNames(XYChart chart, List<Estimate> estimates) {
    BufferedImage image = Charts.draw(chart);
    Graphics2D graphics = Charts.pen(image);
    for (int at = 0; at < estimates.size(); at++) {
      String name = estimates.get(at).name;
      name = name.length() > MAX_NAME_CHARS ? name.substring(0, MAX_NAME_CHARS) + "..." : name;
      double leftPx =
          chart.getScreenXFromChart(at) - graphics.getFontMetrics().stringWidth(name) / 2.0;
      graphics.drawString(name, (int) leftPx, HEIGHT_PX - NAMES_UP_PX);
    }
    graphics.dispose();
    return image;
  }

  private static XYSeries add(XYChart chart, double[] x, double[] y, Color colour, float widthPx) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesCollection().size(), x, y);
    series.setMarker(SeriesMarkers.NONE);
    series.setMarkerColor(colour);
    series.setLineColor(colour);
    series.setLineStyle(new BasicStroke(widthPx));
    return series;
  }
}
