package fovlight.internal.render.multiview;

import fovlight.internal.display.Display;
import fovlight.internal.display.Lenticular;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The subpixels of each block of a Looking Glass, sorted by view, so that a packet's rays are
 * nearly parallel. Blocks differ only by a shift of all phases, which rotates that order
 * cyclically. So one table, stored twice in a row, serves them all, and each block has its own
 * start in it.
 */
final class SubpixelOrder implements AutoCloseable {
  /**
   * A trade-off: a larger block gives a packet closer views, but spreads it wider over the screen.
   */
  static final int BLOCK_PX = 16;

  private static final int BLOCK_PIXELS = BLOCK_PX * BLOCK_PX;
  private static final int BLOCK_SUBPIXELS = 3 * BLOCK_PIXELS;

  /** The tables, in the order in which kernels/multiview/multiview.cl takes them. */
  final List<Buffer> tables;

  /** Room for every subpixel's light. */
  final Buffer light;

  SubpixelOrder(Context context, Display display, Lenticular lenses) {
    int topRow = display.heightPx() - 1;
    double[] own = new double[BLOCK_SUBPIXELS];
    Arrays.setAll(
        own,
        i ->
            fraction(
                lenses.phase(
                    i % BLOCK_PX, topRow - i % BLOCK_PIXELS / BLOCK_PX, i / BLOCK_PIXELS)));
    int[] order =
        IntStream.range(0, BLOCK_SUBPIXELS)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> own[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] subpixels = new int[2 * BLOCK_SUBPIXELS];
    float[] phases = new float[subpixels.length];
    for (int rank = 0; rank < subpixels.length; rank++) {
      subpixels[rank] = order[rank % BLOCK_SUBPIXELS];
      phases[rank] = (float) own[subpixels[rank]] + (rank < BLOCK_SUBPIXELS ? 0 : 1);
    }

    int across = (display.widthPx() - 1) / BLOCK_PX + 1;
    int[] starts = new int[across * (topRow / BLOCK_PX + 1)];
    float[] shifts = new float[starts.length];
    for (int block = 0; block < starts.length; block++) {
      double corner =
          lenses.phase(block % across * BLOCK_PX, topRow - block / across * BLOCK_PX, 0);
      double shift = fraction(corner - lenses.phase(0, topRow, 0));
      int found = Arrays.binarySearch(phases, 0, BLOCK_SUBPIXELS, (float) (1 - shift));
      starts[block] = found < 0 ? -found - 1 : found;
      // From its start a block's phases run from 1 to 2, and its views from -0.5 to 0.5.
      shifts[block] = (float) (shift - 1.5);
    }
    light = context.allocate("the subpixels", (long) Float.BYTES * BLOCK_SUBPIXELS * starts.length);
    tables =
        List.of(
            context.upload("the subpixels", subpixels),
            context.upload("the subpixels", phases),
            context.upload("the subpixels", starts),
            context.upload("the subpixels", shifts));
  }

  private static double fraction(double phase) {
    return phase - Math.floor(phase);
  }

  @Override
  public void close() {
    tables.forEach(Buffer::close);
    light.close();
  }
}
