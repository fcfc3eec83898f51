package fovlight.internal.study;

import fovlight.internal.image.Raster;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.joml.Vector2d;
import org.joml.Vector2dc;

/**
 * Judges one trial from its pixels alone, with noise. It exercises a study, and is no model of how
 * people would answer.
 *
 * @param reference the block's scene at full quality, which it knows by heart
 */
record SimulatedObserver(VisualAngles angles, Raster reference, Vector2dc fixation, Random noise) {
  /** The weighted RMS difference, in 8-bit codes, that it notices half of the time. */
  private static final double THRESHOLD_CODES = 4;

  /** The noise in a judgement, as a multiple of that threshold. */
  private static final double NOISE = 0.35;

  /** The eccentricity at which cortical magnification halves. */
  private static final double HALVING_DEG = 3.67;

  private static final int TILES_ACROSS = 48;
  private static final int MIN_CHROMA_CODES = 30;

  /** In picture heights: how level two objects must seem to stand, and the noise in that. */
  private static final double LEVEL = 0.025;

  private static final double LEVEL_NOISE = 0.008;

  private record Blob(int bottomPx, int sizePx, boolean yellow) {}

  /** How far a picture seems to be from the reference, in thresholds. */
  double flaws(Raster picture) {
    int tilePx = Math.max(1, picture.widthPx() / TILES_ACROSS);
    double sum = 0;
    double weights = 0;
    for (int top = 0; top + tilePx <= picture.heightPx(); top += tilePx) {
      for (int left = 0; left + tilePx <= picture.widthPx(); left += tilePx) {
        Vector2d centre =
            new Vector2d(
                (left + tilePx / 2.0) / picture.widthPx(),
                1 - (top + tilePx / 2.0) / picture.heightPx());
        double weight = Math.pow(1 + angles.betweenDeg(centre, fixation) / HALVING_DEG, -4);
        sum += weight * meanSquaredDifference(picture, left, top, tilePx);
        weights += weight;
      }
    }
    double rmsCodes = weights == 0 ? 0 : Math.sqrt(sum / weights);
    return rmsCodes / THRESHOLD_CODES + NOISE * noise.nextGaussian();
  }

  /** In green, which carries most of the brightness. */
  private double meanSquaredDifference(Raster picture, int left, int top, int sidePx) {
    double sum = 0;
    for (int row = top; row < top + sidePx; row++) {
      for (int column = left; column < left + sidePx; column++) {
        double difference =
            Raster.channel(picture.get(column, row), 1)
                - Raster.channel(reference.get(column, row), 1);
        sum += difference * difference;
      }
    }
    return sum / sidePx / sidePx;
  }

  /** How many coloured patches end about as low in the picture as the yellow one. */
  int countLevelWithYellow(Raster picture) {
    List<Blob> blobs = blobs(picture);
    Blob yellow = blobs.stream().filter(Blob::yellow).findFirst().orElse(null);
    int count = 0;
    for (Blob blob : blobs) {
      if (yellow != null && !blob.yellow && blob.sizePx * 10 > yellow.sizePx) {
        double below = (double) (blob.bottomPx - yellow.bottomPx) / picture.heightPx();
        count += Math.abs(below + LEVEL_NOISE * noise.nextGaussian()) < LEVEL ? 1 : 0;
      }
    }
    return count;
  }

  private static List<Blob> blobs(Raster picture) {
    BitSet coloured = new BitSet();
    for (int at = 0; at < picture.widthPx() * picture.heightPx(); at++) {
      int pixel = picture.pixels().get(at);
      int red = Raster.channel(pixel, 0);
      int green = Raster.channel(pixel, 1);
      int blue = Raster.channel(pixel, 2);
      int chroma = Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue));
      coloured.set(at, chroma > MIN_CHROMA_CODES);
    }
    List<Blob> blobs = new ArrayList<>();
    for (int at = coloured.nextSetBit(0); at >= 0; at = coloured.nextSetBit(at)) {
      blobs.add(takeBlob(picture, coloured, at));
    }
    return blobs;
  }

  /** Clears the pixels that are joined to {@code start}. */
  private static Blob takeBlob(Raster picture, BitSet coloured, int start) {
    int width = picture.widthPx();
    Deque<Integer> front = new ArrayDeque<>(List.of(start));
    coloured.clear(start);
    int last = start;
    int size = 0;
    int yellow = 0;
    for (; !front.isEmpty(); size++) {
      int at = front.remove();
      int pixel = picture.pixels().get(at);
      int redAndGreen = Math.min(Raster.channel(pixel, 0), Raster.channel(pixel, 1));
      yellow += redAndGreen > Raster.channel(pixel, 2) + MIN_CHROMA_CODES ? 1 : 0;
      last = Math.max(last, at);
      for (int next : new int[] {at - 1, at + 1, at - width, at + width}) {
        if (next >= 0 && coloured.get(next)) {
          coloured.clear(next);
          front.add(next);
        }
      }
    }
    return new Blob(last / width, size, 2 * yellow > size);
  }
}
