package fovlight.internal.bench;

import fovlight.internal.bench.ViewResult.Run;
import fovlight.internal.image.AwtPictures;
import fovlight.internal.io.BadInputException;
import fovlight.internal.perception.RetinalQuality.Score;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.Styler;

/** Retinal quality against frame time, a line a view, in the fovea and outside it. */
public final class BenchPlot {
  private static final int WIDTH_PX = 560;
  private static final int HEIGHT_PX = 420;

  /** Past this a picture is exact to the eye, and would only squash the rest of the plot. */
  private static final double MAX_DB = 65;

  private BenchPlot() {}

  /** Fails now, before the long run, if Java cannot draw text here. */
  public static void requireFonts() {
    System.setProperty("java.awt.headless", "true");
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
          .createGraphics()
          .getFontMetrics(new Font(Font.SANS_SERIF, Font.PLAIN, 12))
          .stringWidth("dB");
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new BadInputException(
          "--plot needs fonts (Debian and Ubuntu: apt-get install fontconfig libharfbuzz0b)", e);
    }
  }

  public static void write(Path file, List<ViewResult> views) {
    BufferedImage image = new BufferedImage(2 * WIDTH_PX, HEIGHT_PX, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.drawImage(chart("Fovea", views, Score::foveaDb), 0, 0, null);
    graphics.drawImage(chart("Periphery", views, Score::peripheryDb), WIDTH_PX, 0, null);
    graphics.dispose();
    AwtPictures.writePng(file, image);
  }

  private static BufferedImage chart(
      String title, List<ViewResult> views, ToDoubleFunction<Score> decibels) {
    XYChart chart =
        new XYChartBuilder()
            .width(WIDTH_PX)
            .height(HEIGHT_PX)
            .title(title + ", at --quality 0.125, 0.25 ... 8")
            .xAxisTitle("frame, ms")
            .yAxisTitle("retinal PSNR against full, dB")
            .build();
    chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideSE);
    chart.getStyler().setChartBackgroundColor(Color.WHITE);
    chart.getStyler().setXAxisMin(0.0);
    for (ViewResult view : views) {
      List<Run> runs = view.qualityCurve();
      String name = view.name();
      while (chart.getSeries(name) != null) {
        name += "'";
      }
      chart.addSeries(
          name,
          runs.stream().mapToDouble(run -> run.stats().frameMs()).toArray(),
          runs.stream()
              .mapToDouble(run -> Math.min(MAX_DB, decibels.applyAsDouble(run.score())))
              .toArray());
    }
    return BitmapEncoder.getBufferedImage(chart);
  }
}
