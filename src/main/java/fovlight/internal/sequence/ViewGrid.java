package fovlight.internal.sequence;

import fovlight.internal.display.CoverGlass;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Flat;
import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import fovlight.internal.io.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pinhole cameras on a square grid around the eyebox's centre, numbered along rows from the top
 * left. All look straight ahead, through one window.
 *
 * @param window a flat monitor in the display's plane, with one view's pixels
 */
public record ViewGrid(Display window, int columns, int rows, double spacingMm) {
  public static final int MAX_SIDE_PX = 16_384;

  /** With no spacing, the views cover what the display itself shows. */
  public static ViewGrid of(
      Display display, int columns, int rows, int widthPx, @Nullable Double spacingMm) {
    return new ViewGrid(
        window(display, widthPx),
        columns,
        rows,
        spacingMm == null
            ? display.overlay().eyeSpacingMm(display, Math.max(columns, rows))
            : spacingMm);
  }

  private static Display window(Display display, int widthPx) {
    Display.Extent extent = display.extent();
    double pitchMm = extent.widthMm() / widthPx;
    long heightPx = Math.max(1, Math.round(extent.heightMm() / pitchMm));
    if (heightPx > MAX_SIDE_PX) {
      throw new BadInputException(
          "--width "
              + widthPx
              + " makes a view "
              + heightPx
              + " high, past the limit of "
              + MAX_SIDE_PX);
    }
    Panel.Pose centre =
        new Panel.Pose(
            (extent.leftMm() + extent.rightMm()) / 2,
            (extent.bottomMm() + extent.topMm()) / 2,
            0,
            0);
    Panel.Area area = new Panel.Area(0, 0, widthPx, (int) heightPx);
    Panel panel = new Panel(area, pitchMm, centre, 0, "", Response.SRGB);
    return new Display(
        display.name(), new Flat(), CoverGlass.NONE, display.eyebox(), List.of(panel));
  }

  int count() {
    return columns * rows;
  }

  Eyebox eye(int view) {
    Eyebox centre = window.eyebox();
    int row = view / columns;
    return new Eyebox(
        centre.xMm() + (view % columns - (columns - 1) / 2.0) * spacingMm,
        centre.yMm() - (row - (rows - 1) / 2.0) * spacingMm,
        centre.distanceMm());
  }

  /** What other tools need to know of the cameras, with the principal point of one. */
  Map<String, String> metadata(int view) {
    Eyebox eye = eye(view);
    var principal = window.panels().get(0).canvasAt(eye.xMm(), eye.yMm());
    return Map.of(
        "View grid", columns + "x" + rows,
        "View spacing", String.format(Locale.ROOT, "%.4f mm", spacingMm),
        "Window distance", String.format(Locale.ROOT, "%.4f mm", eye.distanceMm()),
        "Focal length", String.format(Locale.ROOT, "%.4f px", focalLengthPx()),
        "Principal point", String.format(Locale.ROOT, "%.4f,%.4f px", principal.x, principal.y));
  }

  public String summary() {
    return String.format(
        Locale.ROOT,
        "views   %d x %d of %d x %d pixels, %.4f mm apart%n"
            + "camera  focal length %.4f px; between views a point at infinity moves %.4f px",
        columns,
        rows,
        window.widthPx(),
        window.heightPx(),
        spacingMm,
        focalLengthPx(),
        spacingMm / window.pixelPitchMm());
  }

  private double focalLengthPx() {
    return window.eyebox().distanceMm() / window.pixelPitchMm();
  }
}
