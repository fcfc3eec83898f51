package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.image.ScalarMap;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.PlanPictures;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** Maps of a light field's plan. */
final class LatticePictures implements PlanPictures {
  /** Canvas pixels to one pixel of a map of pinholes, each way: less than a usual cell. */
  private static final int HOLE_SHRINK = DENSITY_SHRINK / 2;

  private final Display display;
  private final LightFieldKernels pipeline;
  private final @Nullable Lattice lattice;

  LatticePictures(Display display, LightFieldKernels pipeline, @Nullable Lattice lattice) {
    this.display = display;
    this.pipeline = pipeline;
    this.lattice = lattice;
  }

  @Override
  public Size size() {
    return new Size(
        (display.widthPx() - 1) / HOLE_SHRINK + 1, (display.heightPx() - 1) / HOLE_SHRINK + 1);
  }

  @Override
  public ScalarMap dioptres() {
    Lattice sampled = sampledLattice();
    float[] inverseDepth = pipeline.memory().centralInverseDepth.readFloats(sampled.holes());
    double barrierDioptres = 1000 / display.eyebox().distanceMm();
    return byHole(sampled, hole -> inverseDepth[hole] * barrierDioptres);
  }

  @Override
  public ScalarMap importance() {
    Lattice sampled = sampledLattice();
    int[] weights = tileField(sampled, "importance");
    int width = sampled.tilesX() * Lattice.TILE;
    return byHole(
        sampled,
        hole -> {
          int tile = hole / width / Lattice.TILE * sampled.tilesX() + hole % width / Lattice.TILE;
          return Float.intBitsToFloat(weights[tile]);
        });
  }

  @Override
  public ScalarMap raysPerPixel() {
    double[] shares = blockShares();
    ScalarMap map = ScalarMap.even(display.widthPx(), display.heightPx(), DENSITY_SHRINK, 0);
    for (int i = 0; i < shares.length; i++) {
      BlockRecord block = pipeline.panels.blockList.get(i);
      int right = (block.left() + block.width() - 1) / DENSITY_SHRINK;
      int bottom = (block.top() + block.height() - 1) / DENSITY_SHRINK;
      for (int row = block.top() / DENSITY_SHRINK; row <= bottom; row++) {
        for (int column = block.left() / DENSITY_SHRINK; column <= right; column++) {
          map.set(column, row, shares[i]);
        }
      }
    }
    return map;
  }

  /** Rays a pixel in each block. */
  double[] blockShares() {
    int blocks = pipeline.panels.blockList.size();
    double[] shares = new double[blocks];
    if (lattice == null) {
      Arrays.fill(shares, 1);
      return shares;
    }
    int planWords = LightFieldRecords.BLOCK_PLAN.words();
    int tileWord = LightFieldRecords.BLOCK_PLAN.wordOf("tile");
    int[] plans = pipeline.panels.plans.readInts(blocks * planWords);
    int[] pixelRays = pipeline.panels.blockRays.readInts(blocks);
    int[] extraRays = tileField(lattice, "extraRays");
    double cellPixels = display.cellAreaPx();
    for (int i = 0; i < blocks; i++) {
      BlockRecord block = pipeline.panels.blockList.get(i);
      double cellRays =
          1 + (double) extraRays[plans[i * planWords + tileWord]] / (Lattice.TILE * Lattice.TILE);
      shares[i] = cellRays / cellPixels + (double) pixelRays[i] / (block.width() * block.height());
    }
    return shares;
  }

  private Lattice sampledLattice() {
    if (lattice == null) {
      throw new IllegalStateException("the full method has no depth pass");
    }
    return lattice;
  }

  private int[] tileField(Lattice sampled, String field) {
    int words = LightFieldRecords.TILE.words();
    int offset = LightFieldRecords.TILE.wordOf(field);
    int[] tiles = pipeline.memory().tiles.readInts(sampled.tiles() * words);
    int[] values = new int[sampled.tiles()];
    Arrays.setAll(values, tile -> tiles[tile * words + offset]);
    return values;
  }

  /** Each place on the canvas gets its pinhole's value, or 0 if it is on no panel. */
  private ScalarMap byHole(Lattice sampled, IntToDoubleFunction value) {
    return ScalarMap.sampled(
        display.widthPx(),
        display.heightPx(),
        HOLE_SHRINK,
        (x, y) ->
            display
                .panelAt((int) x, (int) y)
                .map(panel -> value.applyAsDouble(holeOf(sampled, panel, (int) x, (int) y)))
                .orElse(0.0));
  }

  /** A moved eyebox shifts the frame's lattice a little, so the hole may be the nearest in it. */
  private int holeOf(Lattice sampled, Panel panel, int column, int row) {
    Display.PixelRay ray = display.ray(panel, column, row);
    Vector2d hole = display.array().holeAt(ray.holeXMm(), ray.holeYMm()).round();
    int width = sampled.tilesX() * Lattice.TILE;
    int height = sampled.tilesY() * Lattice.TILE;
    int x = Math.max(0, Math.min(width - 1, (int) hole.x - sampled.firstTileX() * Lattice.TILE));
    int y = Math.max(0, Math.min(height - 1, (int) hole.y - sampled.firstTileY() * Lattice.TILE));
    return y * width + x;
  }
}
