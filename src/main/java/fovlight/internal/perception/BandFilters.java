package fovlight.internal.perception;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The filters of a steerable pyramid with four orientations, an octave apart, sampled from their
 * ideal responses. The squares of those responses add up to 1.
 *
 * @param taps as the kernel {@code split} takes them
 * @param parity 1 for even filters and -1 for odd ones
 */
record BandFilters(float[] taps, float parity, int count) {
  static final int REACH_PX = 5;

  private static final int ORIENTATIONS = 4;
  private static final int TAPS = 2 * REACH_PX * (REACH_PX + 1) + 1;
  private static final int FREQUENCIES = 32;

  /** Over four orientations the sixth powers of the cosine add up to 5/4. */
  private static final double ORIENTED_PEAK = Math.sqrt(0.8);

  /** Past this many halvings, more of them no longer change a band's response. */
  private static final int DISTINCT_LEVELS = 4;

  /** The high-pass residual above the first oriented bands. It has no orientation. */
  static final BandFilters FINEST = finest();

  /** The low-pass residual at the pyramid's top. */
  static final BandFilters BASE = base();

  private static final List<BandFilters> ORIENTED =
      IntStream.range(0, DISTINCT_LEVELS).mapToObj(BandFilters::designOriented).toList();

  /** These peak at a quarter of a cycle a pixel of their level. */
  static BandFilters oriented(int level) {
    return ORIENTED.get(Math.min(level, DISTINCT_LEVELS - 1));
  }

  private interface Response {
    double at(int band, double cyclesX, double cyclesY);
  }

  private static BandFilters finest() {
    float[] taps = sample((band, x, y) -> octave(Math.min(0.5, Math.hypot(x, y)) / 0.5), 1, 1);
    // Truncation must not give the filter a response to uniform light.
    taps[0] = 0;
    for (int tap = 1; tap < TAPS; tap++) {
      taps[0] -= taps[ORIENTATIONS * tap];
    }
    return new BandFilters(taps, 1, 1);
  }

  private static BandFilters base() {
    float[] taps = new float[ORIENTATIONS * TAPS];
    taps[0] = 0.5f;
    return new BandFilters(taps, 1, 1);
  }

  private static BandFilters designOriented(int level) {
    Response response =
        (band, x, y) -> {
          double cosine = Math.cos(Math.atan2(y, x) - band * Math.PI / ORIENTATIONS);
          double ideal = ORIENTED_PEAK * octave(Math.hypot(x, y) / 0.25) * Math.pow(cosine, 3);
          return ideal / (softening(x, level) * softening(y, level));
        };
    return new BandFilters(sample(response, -1, ORIENTATIONS), -1, ORIENTATIONS);
  }

  /** 1 at the peak frequency, falling to 0 an octave either side. */
  private static double octave(double ofPeak) {
    double octaves = Math.log(ofPeak) / Math.log(2);
    return Math.abs(octaves) < 1 ? Math.cos(Math.PI / 2 * octaves) : 0;
  }

  /** The gain at this frequency of all the downsampling that leads to a level. */
  private static double softening(double cyclesPerPx, int level) {
    double left = 1;
    for (int below = 1; below <= level; below++) {
      left *= Math.pow(Math.cos(Math.PI * cyclesPerPx / (1 << below)), 4);
    }
    return left;
  }

  /** The inverse Fourier transform, at the offsets of the lower half plane. */
  private static float[] sample(Response response, int parity, int count) {
    double[] wave = new double[FREQUENCIES];
    for (int i = 0; i < FREQUENCIES; i++) {
      double angle = 2 * Math.PI * i / FREQUENCIES;
      wave[i] = (parity > 0 ? Math.cos(angle) : Math.sin(angle)) / (FREQUENCIES * FREQUENCIES);
    }
    float[] taps = new float[ORIENTATIONS * TAPS];
    for (int band = 0; band < count; band++) {
      for (int u = -FREQUENCIES / 2; u < FREQUENCIES / 2; u++) {
        for (int v = -FREQUENCIES / 2; v < FREQUENCIES / 2; v++) {
          double gain = response.at(band, (double) u / FREQUENCIES, (double) v / FREQUENCIES);
          for (int tap = 0; tap < TAPS; tap++) {
            int y = (tap + REACH_PX) / (2 * REACH_PX + 1);
            int x = (tap + REACH_PX) % (2 * REACH_PX + 1) - REACH_PX;
            taps[ORIENTATIONS * tap + band] +=
                (float) (gain * wave[Math.floorMod(u * x + v * y, FREQUENCIES)]);
          }
        }
      }
    }
    return taps;
  }
}
