package fovlight.internal.display;

import java.util.List;

/**
 * The slanted lenses of a Looking Glass, in the terms of its visual.json. See
 * docs/reference/display.md.
 *
 * @param cells where the subpixels lie in each kind of pixel; empty for plain stripes
 * @param cellPattern how the kinds of pixel alternate, from 0 to {@link #LAST_CELL_PATTERN}
 */
public record Lenticular(
    double lensesPerInch,
    double slope,
    double centre,
    double dpi,
    double viewConeDeg,
    boolean invertsViews,
    boolean flipsX,
    boolean flipsY,
    boolean flipsSubpixels,
    int cellPattern,
    List<Cell> cells)
    implements Multiview {
  static final int LAST_CELL_PATTERN = 4;

  /** Offsets in pixels, right and up: x and y of red, then of green, then of blue. */
  public record Cell(List<Double> offsets) {}

  public Lenticular {
    cells = List.copyOf(cells);
  }

  @Override
  public String description() {
    return "a Looking Glass";
  }

  /** Slanted lenses share the loss of detail between rows and columns, so it is half a lens. */
  @Override
  public double detailMm(Display display) {
    return lensPx() / 2 * display.pixelPitchMm();
  }

  @Override
  public double detailHeightMm(Display display) {
    return detailMm(display);
  }

  /** The subpixels in a square whose side is {@link #detailMm}. */
  @Override
  public double viewsPerDetail(Display display) {
    return 3 * Math.pow(detailMm(display) / display.pixelPitchMm(), 2);
  }

  @Override
  public int viewWidthPx(Display display) {
    return display.widthPx();
  }

  @Override
  public int viewHeightPx(Display display) {
    return display.heightPx();
  }

  /** One for each subpixel. */
  @Override
  public int raysPerPixel() {
    return 3;
  }

  /** A lens's width along a row of pixels. */
  public double lensPx() {
    return dpi / (lensesPerInch * Math.cos(Math.atan(1 / slope)));
  }

  /**
   * Where a subpixel lies, in lenses; the fraction picks its view. It rises by the same amount for
   * any two subpixels that are moved by the same multiples of four pixels.
   *
   * @param rowUp counted from the bottom
   */
  public double phase(int column, int rowUp, int channel) {
    int place = flipsSubpixels ? 2 - channel : channel;
    double sign = flipsX ? -1 : 1;
    double x = column + 0.5;
    double y = rowUp + 0.5;
    if (cells.isEmpty()) {
      x += sign * place / 3;
    } else {
      List<Double> offsets = cells.get(kind(column, rowUp) % cells.size()).offsets();
      x += offsets.get(2 * place);
      y += offsets.get(2 * place + 1);
    }
    return (x + sign * y / slope) / lensPx() - centre;
  }

  private int kind(int column, int rowUp) {
    return switch (cellPattern) {
      case 1 -> (column + rowUp) & 1;
      case 2 -> column & 1;
      case 3 -> (rowUp + 2 * column) & 3;
      case 4 -> rowUp & 1;
      default -> 0;
    };
  }
}
