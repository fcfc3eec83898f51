package fovlight.internal.calibration.photos;

import fovlight.internal.image.PhotoPixels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** What binning would hide: saturation and fine detail, from a sample of a photo's rows. */
final class PixelStatistics {
  private static final int TILES_A_SIDE = 16;
  private static final int SAMPLED_ROWS = 160;
  private static final double CLIPPED_CODE = 0.985;

  private final double[] power = new double[TILES_A_SIDE * TILES_A_SIDE];
  private final double[][] stepPower = new double[2][power.length];
  private double clippedPower;

  PixelStatistics(PhotoPixels pixels) {
    int width = pixels.width();
    int[] row = new int[width];
    int[] next = new int[width];
    int clipped = (int) (CLIPPED_CODE * pixels.fullCode());
    // An odd stride visits every row of a JPEG block.
    for (int y = 0; y < pixels.height() - 1; y += pixels.height() / SAMPLED_ROWS | 1) {
      pixels.row(y, PhotoPixels.GREY, row);
      pixels.row(y + 1, PhotoPixels.GREY, next);
      int firstTile = y * TILES_A_SIDE / pixels.height() * TILES_A_SIDE;
      for (int x = 0; x < width - 1; x++) {
        int tile = firstTile + x * TILES_A_SIDE / width;
        power[tile] += square(row[x]);
        stepPower[0][tile] += square(row[x + 1] - row[x]);
        stepPower[1][tile] += square(next[x] - row[x]);
        clippedPower += row[x] >= clipped ? square(row[x]) : 0;
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }

  double clippedShare() {
    return clippedPower / Math.max(1, Arrays.stream(power).sum());
  }

  /** The median over the bright tiles, so that the display's outline does not count. */
  double[] detail() {
    double bright = Arrays.stream(power).max().orElseThrow() / 3;
    double[] detail = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double[] steps = stepPower[axis];
      detail[axis] =
          new Median()
              .evaluate(
                  IntStream.range(0, power.length)
                      .filter(tile -> power[tile] >= bright)
                      .mapToDouble(tile -> steps[tile] / Math.max(1, power[tile]))
                      .toArray());
    }
    return detail;
  }
}
