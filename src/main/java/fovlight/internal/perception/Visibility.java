package fovlight.internal.perception;

import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.util.stream.IntStream;

/** How well the difference between two pictures is seen, and where. */
public final class Visibility {
  private static final int SHADES = 64;
  private static final double BACKDROP = 0.35;

  private final Luminance reference;
  private final float[] evidence;
  private final double total;
  private final double mapScale;
  private final double pixelsPerDeg;

  Visibility(Luminance reference, float[] evidence, double pixelsPerDeg) {
    this.pixelsPerDeg = pixelsPerDeg;
    this.reference = reference;
    this.evidence = evidence;
    double sum = 0;
    float most = 0;
    for (float value : evidence) {
      sum += value;
      most = value > most ? value : most;
    }
    total = DifferenceModel.SUMMATION_PER_SQUARE_DEG * sum / (pixelsPerDeg * pixelsPerDeg);
    mapScale = most > 0 ? total / most : 0;
  }

  /** The probability that a difference is seen anywhere, with no allowance for guessing. */
  public double probability() {
    return probabilityOf(total);
  }

  /**
   * The difference as a multiple of one that is seen half of the time. It keeps rising where the
   * probability has reached 1.
   */
  public double thresholds() {
    return Math.pow(total, 1 / DifferenceModel.EXCITATION);
  }

  /** The angular resolution of the judged pictures, straight ahead of the eye. */
  public double pixelsPerDeg() {
    return pixelsPerDeg;
  }

  /** The map is scaled so that its highest value is {@link #probability}. */
  public double probabilityAt(int column, int row) {
    return probabilityOf(mapScale * evidence[row * reference.widthPx() + column]);
  }

  /** The share of the map that is at a half or more. */
  public double seenShare() {
    int seen = 0;
    for (float value : evidence) {
      seen += mapScale * value >= 1 ? 1 : 0;
    }
    return (double) seen / evidence.length;
  }

  /** The map in false colour, over a dim grey copy of the reference. */
  public Raster heatMap() {
    int[][] palette = new int[SHADES + 1][4 * SHADES + 1];
    for (int heat = 0; heat <= SHADES; heat++) {
      for (int shade = 0; shade < palette[heat].length; shade++) {
        palette[heat][shade] = colour((double) heat / SHADES, Math.pow(shade / (4.0 * SHADES), 2));
      }
    }
    Raster map = Raster.blank(reference.widthPx(), reference.heightPx());
    IntStream.range(0, evidence.length)
        .parallel()
        .forEach(
            i -> {
              int heat = (int) (SHADES * probabilityOf(mapScale * evidence[i]) + 0.5);
              int shade = (int) (4 * SHADES * Math.sqrt(Math.min(1, reference.light()[i])));
              map.pixels().put(i, palette[heat][shade]);
            });
    return map;
  }

  private static int colour(double probability, double light) {
    int heat = FalseColour.of(probability);
    double grey = 255 * BACKDROP * Srgb.fromLinear(light);
    double cover = Math.min(1, 4 * probability);
    int[] rgb = new int[3];
    for (int channel = 0; channel < 3; channel++) {
      rgb[channel] = (int) (grey + cover * (Raster.channel(heat, channel) - grey));
    }
    return Raster.opaque(rgb[0], rgb[1], rgb[2]);
  }

  private static double probabilityOf(double summed) {
    return -Math.expm1(-Math.log(2) * summed);
  }
}
