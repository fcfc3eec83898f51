package fovlight.internal.display;

import fovlight.internal.io.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;

/**
 * Panels behind an overlay, such as a pinhole barrier. Display space is in millimetres, with its
 * origin at the overlay's centre, x to the right, y up and z toward the viewer.
 */
public record Display(
    String name, Overlay overlay, CoverGlass glass, Eyebox eyebox, List<Panel> panels) {
  /** Each pass shrinks the error in the refracted gap more than a hundredfold. */
  private static final int REFRACTION_PASSES = 3;

  public Display {
    panels = List.copyOf(panels);
  }

  /** The pinhole barrier. It refuses any other kind of display. */
  public Barrier barrier() {
    if (overlay instanceof Barrier barrier) {
      return barrier;
    }
    throw needs("a pinhole barrier");
  }

  /** Refuses a display that has neither pinholes nor lenslets. */
  public ApertureArray array() {
    if (overlay instanceof ApertureArray array) {
      return array;
    }
    throw needs("pinholes or lenslets");
  }

  /** This display, if {@link #array} accepts it. */
  public Display requireArray() {
    array();
    return this;
  }

  private BadInputException needs(String what) {
    return new BadInputException(name + ": " + overlay.description() + ", but this needs " + what);
  }

  /** Refuses a display that has an overlay. */
  public Display requireFlat() {
    if (overlay instanceof Flat) {
      return this;
    }
    throw needs("a flat monitor, such as --display monitor");
  }

  public int widthPx() {
    return panels.stream().mapToInt(p -> p.area().left() + p.area().width()).max().orElse(0);
  }

  public int heightPx() {
    return panels.stream().mapToInt(p -> p.area().top() + p.area().height()).max().orElse(0);
  }

  /** The canvas's pixels, less any that belong to no panel. */
  public long panelPixels() {
    return panels.stream().mapToLong(p -> (long) p.area().width() * p.area().height()).sum();
  }

  public Optional<Panel> panelAt(int column, int row) {
    return panels.stream().filter(p -> p.area().contains(column, row)).findFirst();
  }

  public double gapMm(Panel panel) {
    return overlay.gapMm() + panel.pose().gapOffsetMm();
  }

  /** The ray of a pixel that belongs to {@code panel}. */
  public PixelRay ray(Panel panel, int column, int row) {
    Vector2d pixel = panel.pointMm(column + 0.5, row + 0.5);
    double distanceMm = eyebox.distanceMm();
    Vector2d toCentre = slope(panel, pixel.x - eyebox.xMm(), pixel.y - eyebox.yMm(), distanceMm);
    ApertureArray array = array();
    Vector2d crossing =
        array.holeAt(
            eyebox.xMm() + toCentre.x * distanceMm, eyebox.yMm() + toCentre.y * distanceMm);
    Vector2d nearest = array.packing().nearest(crossing.x, crossing.y);
    Vector2d hole = array.holeMm(nearest.x, nearest.y);
    Vector2d slope = slope(panel, pixel.x - hole.x, pixel.y - hole.y, 0);
    return new PixelRay(
        hole.x - slope.x * distanceMm, hole.y - slope.y * distanceMm, hole.x, hole.y);
  }

  /** The slope in air of a line that moves (x, y) on its way from z = height to the panel. */
  private Vector2d slope(Panel panel, double xMm, double yMm, double heightMm) {
    Vector2d slope = new Vector2d();
    for (int pass = 0; pass < REFRACTION_PASSES; pass++) {
      double depthMm = heightMm + glass.airGapMm(gapMm(panel), slope.lengthSquared());
      slope.set(xMm / depthMm, yMm / depthMm);
    }
    return slope;
  }

  /** The gap as plain air, for rays near the axis. */
  public double opticalGapMm() {
    return glass.airGapMm(overlay.gapMm(), 0);
  }

  /** The finest pixel pitch among the panels. */
  public double pixelPitchMm() {
    return panels.stream().mapToDouble(Panel::pixelPitchMm).min().orElseThrow();
  }

  /** The width of one hole's cell on the panel. */
  public double cellPx() {
    return viewingZoneMm() / viewSpacingMm();
  }

  public double cellAreaPx() {
    return cellPx() * cellPx() * array().packing().rowHeight;
  }

  /** The width of the patch of the eyebox's plane within which each hole shows its own cell. */
  public double viewingZoneMm() {
    return array().pitchMm() * (eyebox.distanceMm() + opticalGapMm()) / opticalGapMm();
  }

  /** How far apart the rays of neighbouring pixels pass the eye. */
  public double viewSpacingMm() {
    return pixelPitchMm() * eyebox.distanceMm() / opticalGapMm();
  }

  /** How wide the light from one point of a panel is when it reaches the eye. */
  public double beamMm() {
    double convergence = 1 / opticalGapMm() - 1 / array().focalLengthMm();
    return array().apertureMm() * Math.abs(1 + eyebox.distanceMm() * convergence);
  }

  /** The point on the panels for a gaze in canvas widths and heights from the bottom left. */
  public Vector2d gazePointMm(double gazeX, double gazeY) {
    if (!overlay.hasPanels()) {
      return new Vector2d((gazeX - 0.5) * extent().widthMm(), (gazeY - 0.5) * extent().heightMm());
    }
    double x = gazeX * widthPx();
    double y = (1 - gazeY) * heightPx();
    int column = (int) Math.max(0, Math.min(widthPx() - 1, x));
    int row = (int) Math.max(0, Math.min(heightPx() - 1, y));
    return panelAt(column, row).orElse(panels.get(0)).pointMm(x, y);
  }

  /** Where a picture for this display goes, as some players read its layout from the name. */
  public Path pictureFile(Path asked) {
    return overlay.pictureFile(asked);
  }

  /** The box around all panels; for a quilt, the screen that will show it. */
  public Extent extent() {
    return overlay.screen().orElseGet(this::panelsExtent);
  }

  private Extent panelsExtent() {
    Vector2d lower = new Vector2d(Double.POSITIVE_INFINITY);
    Vector2d upper = new Vector2d(Double.NEGATIVE_INFINITY);
    for (Panel panel : panels) {
      Panel.Area area = panel.area();
      for (int corner = 0; corner < 4; corner++) {
        int x = area.left() + corner % 2 * area.width();
        int y = area.top() + corner / 2 * area.height();
        Vector2d point = panel.pointMm(x, y);
        lower.min(point);
        upper.max(point);
      }
    }
    return new Extent(lower.x, lower.y, upper.x, upper.y);
  }

  public Display withEyebox(Eyebox newEyebox) {
    return new Display(name, overlay, glass, newEyebox, panels);
  }

  /** An upright rectangle in display space. */
  public record Extent(double leftMm, double bottomMm, double rightMm, double topMm) {
    public double widthMm() {
      return rightMm - leftMm;
    }

    public double heightMm() {
      return topMm - bottomMm;
    }
  }

  /** The ray that a pixel shows: from a point in the eyebox's plane through a pinhole, at z = 0. */
  public record PixelRay(double eyeXMm, double eyeYMm, double holeXMm, double holeYMm) {}
}
