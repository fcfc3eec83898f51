package fovlight.internal.live;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.Raster;

/** A small display of three 160 x 240 panels, and what its monitors should show. */
public final class Rigs {
  private Rigs() {}

  /** Each argument holds further keys of one panel. */
  public static String toml(String... panels) {
    StringBuilder text =
        new StringBuilder(
            """
            version = 1
            name = "small"
            [barrier]
            pitch_mm = 3.0
            aperture_mm = 0.9
            gap_mm = 60
            [eyebox]
            distance_mm = 300
            """);
    for (int i = 0; i < panels.length; i++) {
      text.append("[[panel]]\nsize_px = [160, 240]\npixel_pitch_mm = 0.5\n");
      text.append("centre_mm = [" + (i - 1) * 80 + ", 0]\n" + panels[i] + "\n");
    }
    return text.toString();
  }

  public static Display display(String... panels) {
    return DisplayReader.parse("small", toml(panels));
  }

  /** Panel {@code index} of the canvas, after this many clockwise quarter turns. */
  public static Raster panel(Raster canvas, int index, int quarterTurns) {
    Raster part = Raster.blank(160, 240);
    for (int i = 0; i < 160 * 240; i++) {
      part.set(i % 160, i / 160, canvas.get(index * 160 + i % 160, i / 160) | 0xFF000000);
    }
    for (int turn = 0; turn < quarterTurns; turn++) {
      Raster turned = Raster.blank(part.heightPx(), part.widthPx());
      for (int row = 0; row < part.heightPx(); row++) {
        for (int column = 0; column < part.widthPx(); column++) {
          turned.set(part.heightPx() - 1 - row, column, part.get(column, row));
        }
      }
      part = turned;
    }
    return part;
  }
}
