package fovlight.internal.output;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.io.Raster;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** How a canvas becomes files: whole, or one picture a panel as its monitor takes it. */
public record PanelImages(Display display, boolean perPanel) {
  /** For a.png: itself, or a-panel1.png, a-panel2.png and so on. */
  public List<Path> files(Path canvasFile) {
    return files(canvasFile, panelCount());
  }

  public static List<Path> files(Path canvasFile, int panelCount) {
    if (panelCount == 0) {
      return List.of(canvasFile);
    }
    String name = canvasFile.getFileName().toString();
    int dot = name.lastIndexOf('.');
    return IntStream.rangeClosed(1, panelCount)
        .mapToObj(number -> name.substring(0, dot) + "-panel" + number + name.substring(dot))
        .map(canvasFile::resolveSibling)
        .toList();
  }

  /** 0 if the canvas stays whole. */
  public int panelCount() {
    return perPanel ? display.panels().size() : 0;
  }

  /** The picture for one of {@link #files}. */
  public Raster picture(Raster canvas, int index) {
    return perPanel ? cut(canvas, display.panels().get(index)) : canvas;
  }

  private static Raster cut(Raster canvas, Panel panel) {
    Panel.Area area = panel.area();
    int width = area.width();
    int height = area.height();
    Raster picture =
        panel.orientationDeg() % 180 == 0
            ? Raster.blank(width, height)
            : Raster.blank(height, width);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int pixel = canvas.get(area.left() + x, area.top() + y);
        switch (panel.orientationDeg()) {
          case 90 -> picture.set(height - 1 - y, x, pixel);
          case 180 -> picture.set(width - 1 - x, height - 1 - y, pixel);
          case 270 -> picture.set(y, width - 1 - x, pixel);
          default -> picture.set(x, y, pixel);
        }
      }
    }
    return picture;
  }
}
