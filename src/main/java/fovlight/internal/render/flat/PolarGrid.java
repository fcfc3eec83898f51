package fovlight.internal.render.flat;

import fovlight.internal.io.BadInputException;
import fovlight.internal.render.flat.FlatRecords.RingRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Rings of samples from the fovea's edge outward. Sixteen rings of equal count make a band, and
 * each ring lies where the inverse of the cumulative density puts it. A band's count makes its
 * cells square, which one count for all rings could not. See kernels/flat/hybrid/polar.cl.
 */
final class PolarGrid {
  /** The size of the table from chord to ring. */
  static final int RING_ENTRIES = 4096;

  /** As many as a strip of tiles has rows. */
  private static final int BAND_RINGS = 16;

  /** At a lower resolution, a single band of rings would span more than the field of view. */
  private static final double MIN_PIXELS_PER_DEG = 0.5;

  private static final int MAX_SAMPLES = 1 << 28;

  final List<RingRecord> rings = new ArrayList<>();
  private final List<Double> chords = new ArrayList<>();
  private int tiles;
  private int endWord;

  /**
   * The rings reach past {@code maxDeg}, and their samples lie in a plane from {@code firstWord}.
   */
  PolarGrid(PolarDensity density, double pixelsPerDeg, double maxDeg, int firstWord) {
    endWord = firstWord;
    double sampleSquareDeg = 1 / (pixelsPerDeg * pixelsPerDeg);
    // The first ring lies just inside the fovea, so that every pixel outside is between two.
    double deg = Math.max(0, density.foveaDeg() - 1 / pixelsPerDeg);
    double covered = density.cumulative(deg);
    do {
      double middleDeg = deg + BAND_RINGS / 2.0 * spacingDeg(density, pixelsPerDeg, deg);
      double around = 2 * Math.PI * middleDeg / spacingDeg(density, pixelsPerDeg, middleDeg);
      if (pixelsPerDeg < MIN_PIXELS_PER_DEG || endWord + around * BAND_RINGS > MAX_SAMPLES) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "--method hybrid cannot serve this display's %.3g pixels a degree;"
                    + " check its distance_mm and pixel_pitch_mm",
                pixelsPerDeg));
      }
      int count = 4 * (int) Math.ceil(around / 4);
      for (int ring = 0; ring < BAND_RINGS; ring++) {
        deg =
            density.inverse(
                covered + 0.5 * count * sampleSquareDeg,
                deg + spacingDeg(density, pixelsPerDeg, deg));
        covered += count * sampleSquareDeg;
        double arcDeg = 2 * Math.PI * deg / count;
        double longerSideDeg = Math.max(arcDeg, sampleSquareDeg / density.at(deg) / arcDeg);
        double radians = Math.toRadians(Math.min(deg, 180));
        rings.add(
            new RingRecord(
                endWord,
                count,
                Math.cos(radians),
                Math.sin(radians),
                Math.toRadians(longerSideDeg),
                tiles));
        chords.add(FlatViewGeometry.chordOf(deg));
        endWord += count + 4;
      }
      tiles += (count / 4 + 1) * BAND_RINGS / 4;
    } while (deg < maxDeg);
  }

  private static double spacingDeg(PolarDensity density, double pixelsPerDeg, double deg) {
    return 1 / (pixelsPerDeg * Math.sqrt(density.at(deg)));
  }

  int tiles() {
    return tiles;
  }

  int endWord() {
    return endWord;
  }

  double firstChord() {
    return chords.get(0);
  }

  double entriesPerChord() {
    return (RING_ENTRIES - 1) / Math.max(1e-9, chords.get(chords.size() - 1) - firstChord());
  }

  /**
   * The fractional ring for evenly spaced chords, from the first ring's to the last's; then each
   * ring's first sample and count.
   */
  int[] lookUp() {
    int[] table = new int[RING_ENTRIES + 2 * rings.size()];
    double chordStep = 1 / entriesPerChord();
    for (int entry = 0, ring = 0; entry < RING_ENTRIES; entry++) {
      double chord = firstChord() + entry * chordStep;
      while (ring < chords.size() - 2 && chords.get(ring + 1) < chord) {
        ring++;
      }
      double width = Math.max(1e-12, chords.get(ring + 1) - chords.get(ring));
      table[entry] =
          Float.floatToRawIntBits((float) (ring + Math.min(1, (chord - chords.get(ring)) / width)));
    }
    for (int ring = 0; ring < rings.size(); ring++) {
      table[RING_ENTRIES + 2 * ring] = rings.get(ring).first();
      table[RING_ENTRIES + 2 * ring + 1] = rings.get(ring).count();
    }
    return table;
  }
}
