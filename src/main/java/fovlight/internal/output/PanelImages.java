package fovlight.internal.output;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.FramePicture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How a canvas becomes files: whole, or one picture a panel as its monitor takes it. */
public record PanelImages(Display display, boolean perPanel) {
  public PanelImages {
    // A quilt has no panels, and its name must end with its layout.
    perPanel &= display.overlay().hasPanels();
  }

  /** For a.png: itself, or a-panel1.png, a-panel2.png and so on. */
  public List<Path> files(Path canvasFile) {
    return files(canvasFile, panelCount());
  }

  public static List<Path> files(Path canvasFile, int panelCount) {
    if (panelCount == 0) {
      return List.of(canvasFile);
    }
    return IntStream.rangeClosed(1, panelCount)
        .mapToObj(number -> OutputNames.withSuffix(canvasFile, "-panel" + number))
        .toList();
  }

  /** 0 if the canvas stays whole. */
  public int panelCount() {
    return perPanel ? display.panels().size() : 0;
  }

  public void write(Path canvasFile, Canvas canvas, Map<String, String> metadata) {
    List<Path> files = files(canvasFile);
    for (int i = 0; i < files.size(); i++) {
      CanvasFile.write(files.get(i), picture(canvas, i), metadata);
    }
  }

  /** The picture for one of {@link #files}. */
  public Canvas picture(Canvas canvas, int index) {
    return perPanel ? cut(canvas, display.panels().get(index)) : canvas;
  }

  private static Canvas cut(Canvas canvas, Panel panel) {
    FramePicture.Size size = size(panel);
    Canvas picture = Canvas.blank(canvas.format(), size.widthPx(), size.heightPx());
    copy(canvas, panel, picture, true);
    return picture;
  }

  /** Turns a panel's picture back onto a canvas of the same format. */
  public static void paste(Canvas picture, Panel panel, Canvas canvas) {
    copy(canvas, panel, picture, false);
  }

  /** Of the picture that a panel's monitor takes. */
  public static FramePicture.Size size(Panel panel) {
    Panel.Area area = panel.area();
    return panel.orientationDeg() % 180 == 0
        ? new FramePicture.Size(area.width(), area.height())
        : new FramePicture.Size(area.height(), area.width());
  }

  /** Each row of the panel's area is a run of the picture, whose start and step the turn gives. */
  private static void copy(Canvas canvas, Panel panel, Canvas picture, boolean toPicture) {
    Panel.Area area = panel.area();
    int width = area.width();
    int height = area.height();
    for (int y = 0; y < height; y++) {
      Canvas.Run row = canvas.run(area.left(), area.top() + y, 1);
      Canvas.Run turned =
          switch (panel.orientationDeg()) {
            case 90 -> picture.run(height - 1 - y, 0, height);
            case 180 -> picture.run(width - 1, height - 1 - y, -1);
            case 270 -> picture.run(y, width - 1, -height);
            default -> picture.run(0, y, 1);
          };
      if (toPicture) {
        row.copyTo(turned, width);
      } else {
        turned.copyTo(row, width);
      }
    }
  }
}
