package fovlight.internal.hardware;

import fovlight.internal.display.Panel;
import fovlight.internal.display.Response;
import java.util.ArrayList;
import java.util.List;

/**
 * A grid of equal panels, centred on the origin.
 *
 * @param seamMm the dark strip between the pixels of neighbouring panels
 */
public record Tiling(
    int columns, int rows, int widthPx, int heightPx, double pixelPitchMm, double seamMm) {
  private static final double MM_PER_INCH = 25.4;

  public static double pixelPitchMm(int widthPx, int heightPx, double diagonalInches) {
    return Decimals.round(diagonalInches * MM_PER_INCH / Math.hypot(widthPx, heightPx), 6);
  }

  /** The panels in reading order. */
  public List<Panel> panels() {
    List<Panel> panels = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double xMm = (column - (columns - 1) / 2.0) * (widthPx * pixelPitchMm + seamMm);
        double yMm = ((rows - 1) / 2.0 - row) * (heightPx * pixelPitchMm + seamMm);
        panels.add(
            new Panel(
                new Panel.Area(column * widthPx, row * heightPx, widthPx, heightPx),
                pixelPitchMm,
                new Panel.Pose(Decimals.round(xMm, 6), Decimals.round(yMm, 6), 0, 0),
                0,
                "",
                Response.SRGB));
      }
    }
    return panels;
  }
}
