package fovlight.internal.image;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.internal.chartpart.Chart;

/** What all plots share: the check for fonts, and a page of panels under a caption. */
public final class Charts {
  public static final int HEIGHT_PX = 420;

  private static final int LINE_PX = 20;
  private static final int MARGIN_PX = 12;

  private Charts() {}

  /** As {@link #requireDrawable}, and the name must end in .png. */
  public static void requirePng(String option, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInputException(
          file + ": " + option + " writes a PNG file, whose name ends in .png");
    }
    requireDrawable(file);
  }

  /** Fails now, before any long work, unless the file can be written and Java can draw text. */
  public static void requireDrawable(Path file) {
    AtomicFile.requireWritable(file);
    System.setProperty("java.awt.headless", "true");
    try {
      pen(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)).getFontMetrics().stringWidth("dB");
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new BadInputException(
          file
              + ": a plot needs fonts (Debian and Ubuntu: apt-get install fontconfig libharfbuzz0b)",
          e);
    }
  }

  public static XYChart lines(String title, String xAxis, String yAxis, int widthPx) {
    return new XYChartBuilder()
        .width(widthPx)
        .height(HEIGHT_PX)
        .title(title)
        .xAxisTitle(xAxis)
        .yAxisTitle(yAxis)
        .build();
  }

  public static CategoryChart bars(String title, String yAxis, int widthPx, int heightPx) {
    CategoryChart chart =
        new CategoryChartBuilder()
            .width(widthPx)
            .height(heightPx)
            .title(title)
            .yAxisTitle(yAxis)
            .build();
    chart.getStyler().setPlotGridVerticalLinesVisible(false);
    return chart;
  }

  public static BufferedImage draw(Chart<?, ?> chart) {
    chart.getStyler().setChartBackgroundColor(Color.WHITE);
    return BitmapEncoder.getBufferedImage(chart);
  }

  /** Writes panels of one size in rows of {@code columns}, as a PNG. */
  public static void write(
      Path file, List<String> caption, List<BufferedImage> panels, int columns) {
    int widthPx = panels.get(0).getWidth();
    int heightPx = panels.get(0).getHeight();
    int top = caption.isEmpty() ? 0 : MARGIN_PX + LINE_PX * caption.size();
    int rows = (panels.size() - 1) / columns + 1;
    BufferedImage image =
        new BufferedImage(
            widthPx * Math.min(columns, panels.size()),
            top + heightPx * rows,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = pen(image);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    for (int line = 0; line < caption.size(); line++) {
      graphics.drawString(caption.get(line), MARGIN_PX, 2 + LINE_PX * (line + 1));
    }
    for (int i = 0; i < panels.size(); i++) {
      graphics.drawImage(panels.get(i), i % columns * widthPx, top + i / columns * heightPx, null);
    }
    graphics.dispose();
    AwtPictures.writePng(file, image);
  }

  /** For black text. */
  public static Graphics2D pen(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(Color.BLACK);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    return graphics;
  }
}
