package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.display.Packing;
import fovlight.internal.display.Panel;
import java.util.DoubleSummaryStatistics;
import org.joml.Vector2d;

/**
 * The columns and rows of holes that a frame samples, in whole tiles that are fixed to the barrier.
 * Hexagonal rows lean, so some of their holes lie beside the panels.
 *
 * @param left with {@code right}, the ends of the panels along row 0, in pitches from hole (0, 0)
 */
public record Lattice(
    int firstTileX, int firstTileY, int tilesX, int tilesY, double left, double right) {
  static final int TILE = 4;
  static final int VIEWS = 9;
  static final int QUARTERS = 4;
  static final int PROBE_TILES = 2;

  /** On a CPU, the subsamples of so many tiles are packed into packets together. */
  static final int CHOICE_TILES = 2;

  /** Samples just outside the panels still shear onto them. */
  private static final int MARGIN_HOLES = 3;

  /** The pinholes that the panels show to the display's eyebox. */
  public static Lattice of(Display display) {
    Vector2d least = new Vector2d(Double.POSITIVE_INFINITY);
    Vector2d most = new Vector2d(Double.NEGATIVE_INFINITY);
    DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    for (Panel panel : display.panels()) {
      Panel.Area area = panel.area();
      for (int corner = 0; corner < 4; corner++) {
        int column = area.left() + corner % 2 * (area.width() - 1);
        int row = area.top() + corner / 2 * (area.height() - 1);
        var ray = display.ray(panel, column, row);
        Vector2d hole = display.array().holeAt(ray.holeXMm(), ray.holeYMm());
        least.min(hole);
        most.max(hole);
        across.accept(display.array().packing().place(hole.x, hole.y).x);
      }
    }
    int firstX = tileOf(least.x - MARGIN_HOLES);
    int firstY = tileOf(least.y - MARGIN_HOLES);
    return new Lattice(
        firstX,
        firstY,
        tileOf(most.x + MARGIN_HOLES) - firstX + 1,
        tileOf(most.y + MARGIN_HOLES) - firstY + 1,
        across.getMin() - MARGIN_HOLES,
        across.getMax() + MARGIN_HOLES);
  }

  private static int tileOf(double hole) {
    return Math.floorDiv((int) Math.rint(hole), TILE);
  }

  int tiles() {
    return tilesX * tilesY;
  }

  public int holes() {
    return tiles() * TILE * TILE;
  }

  /** Those that get only their first ray, as in kernels/lightfield/budget/budget.cl. */
  int holesBesidePanels(Packing packing) {
    int beside = 0;
    for (int y = firstTileY; y < firstTileY + tilesY; y++) {
      for (int x = firstTileX; x < firstTileX + tilesX; x++) {
        double across = packing.place((x + 0.5) * TILE - 0.5, (y + 0.5) * TILE - 0.5).x;
        beside += across < left - TILE || across > right + TILE ? TILE * TILE : 0;
      }
    }
    return beside;
  }

  int probes() {
    return ((tilesX - 1) / PROBE_TILES + 1) * ((tilesY - 1) / PROBE_TILES + 1);
  }

  int pyramidLevels() {
    return 33 - Integer.numberOfLeadingZeros(Math.max(tilesX, tilesY) - 1);
  }

  int pyramidEntries(int level) {
    return (((tilesX - 1) >> level) + 1) * (((tilesY - 1) >> level) + 1);
  }

  int pyramidEntries() {
    int entries = 0;
    for (int level = 0; level < pyramidLevels(); level++) {
      entries += pyramidEntries(level);
    }
    return entries;
  }

  /** Room for a moving eye, whose lattice is now and then a little larger. */
  Lattice withRoom() {
    return new Lattice(firstTileX, firstTileY, tilesX + 2, tilesY + 2, left, right);
  }

  boolean fitsIn(Lattice other) {
    return tilesX <= other.tilesX && tilesY <= other.tilesY;
  }
}
