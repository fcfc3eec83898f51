package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.render.lightfield.LightFieldRecords.BlockRecord;
import fovlight.internal.render.pipeline.PlanPictures;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Pictures of a light field's plan. */
final class LatticePictures implements PlanPictures {
  private final Display display;
  private final LightFieldKernels pipeline;
  private final @Nullable Lattice lattice;

  LatticePictures(Display display, LightFieldKernels pipeline, @Nullable Lattice lattice) {
    this.display = display;
    this.pipeline = pipeline;
    this.lattice = lattice;
  }

  /** The central view in dioptres, a pixel a pinhole: the nearest point is the brightest. */
  @Override
  public Raster depth() {
    Lattice sampled = sampledLattice();
    float[] inverseDepth = pipeline.memory().centralInverseDepth.readFloats(sampled.holes());
    float nearest = Float.MIN_NORMAL;
    for (float value : inverseDepth) {
      nearest = Math.max(nearest, value);
    }
    double scale = 1.0 / nearest;
    return byHole(sampled, hole -> inverseDepth[hole] * scale);
  }

  /** The importance W, from 0 to 1, a pixel a pinhole. */
  @Override
  public Raster importance() {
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
  public Raster density() {
    double[] shares = blockShares();
    Raster picture =
        Raster.blank(
            (display.widthPx() - 1) / DENSITY_SHRINK + 1,
            (display.heightPx() - 1) / DENSITY_SHRINK + 1);
    for (int i = 0; i < shares.length; i++) {
      BlockRecord block = pipeline.panels.blockList.get(i);
      int colour = PlanPictures.densityColour(shares[i]);
      int right = (block.left() + block.width() - 1) / DENSITY_SHRINK;
      int bottom = (block.top() + block.height() - 1) / DENSITY_SHRINK;
      for (int row = block.top() / DENSITY_SHRINK; row <= bottom; row++) {
        for (int column = block.left() / DENSITY_SHRINK; column <= right; column++) {
          picture.set(column, row, colour);
        }
      }
    }
    return picture;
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
    int[] tracedViews = tileField(lattice, "tracedViews");
    double cellPixels = display.cellAreaPx();
    for (int i = 0; i < blocks; i++) {
      BlockRecord block = pipeline.panels.blockList.get(i);
      int views = 1 + Integer.bitCount(tracedViews[plans[i * planWords + tileWord]]);
      shares[i] = views / cellPixels + (double) pixelRays[i] / (block.width() * block.height());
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

  /** Leaning rows are set upright. */
  private Raster byHole(Lattice sampled, IntToDoubleFunction value) {
    int width = sampled.tilesX() * Lattice.TILE;
    int height = sampled.tilesY() * Lattice.TILE;
    double rowShift = display.array().packing().rowShift;
    int lean = Math.min(width - 1, (int) (rowShift * height));
    Raster picture = Raster.blank(width - lean, height);
    for (int row = 0; row < height; row++) {
      int first = row * width + Math.max(0, lean - (int) (rowShift * row));
      for (int column = 0; column < width - lean; column++) {
        picture.set(column, height - 1 - row, FalseColour.of(value.applyAsDouble(first + column)));
      }
    }
    return picture;
  }
}
