package fovlight.internal.perception;

import java.util.Arrays;
import java.util.Map;

/**
 * HDR-VDP-2's optics, receptors and neural contrast sensitivity (Mantiuk, Kim, Rempel and Heidrich
 * 2011), with the constants of its release 2.2, and their tables for
 * kernels/perception/difference.cl.
 */
final class EarlyVision {
  private static final double[] SCATTER_SHARES = {0.424839, 0.572435, 0.000167576, 0.00255872};
  private static final double[] SCATTER_WIDTHS_DEG = {0.028, 0.37, 37, 360};

  private static final double[] NEURAL_NITS = {0.002, 0.02, 0.2, 2, 20, 150};

  /** At each of those luminances: the scale and power of the high cut, the low cut, the peak. */
  private static final double[][] NEURAL = {
    {0.991265, 3.74038, 0.50722, 4.46044},
    {0.800889, 3.54104, 0.682505, 4.94958},
    {0.476505, 4.37453, 0.750315, 5.28678},
    {0.405782, 4.40602, 0.935314, 5.61425},
    {0.334278, 3.79542, 1.07327, 6.4635},
    {0.394533, 2.7755, 1.16577, 7.45665}
  };

  private static final float MIN_NITS = 0x1p-17f;
  private static final float MAX_NITS = 0x1p17f;

  /** The response table has an entry for every 2^16 floats: 128 an octave. */
  private static final int STEP_BITS = 16;

  private static final float RESPONSE_STEP = 0.25f;
  private static final int RESPONSE_STEPS = 800;

  static final Map<String, Object> MACROS =
      Map.of(
          "MIN_NITS", MIN_NITS + "f",
          "MAX_NITS", MAX_NITS + "f",
          "STEP_BITS", STEP_BITS,
          "RESPONSE_STEP", RESPONSE_STEP + "f",
          "RESPONSE_STEPS", RESPONSE_STEPS);

  private static final float[] RESPONSES = integrateResponse();

  private EarlyVision() {}

  /** The share of a grating's contrast that reaches the retina. */
  static double opticalTransfer(double cyclesPerDeg) {
    double sum = 0;
    for (int i = 0; i < SCATTER_SHARES.length; i++) {
      sum += SCATTER_SHARES[i] * Math.exp(-SCATTER_WIDTHS_DEG[i] * cyclesPerDeg);
    }
    return sum;
  }

  /** The receptors' response, by luminance. */
  static float[] responses() {
    return RESPONSES.clone();
  }

  /** The neural sensitivity at one frequency, by the response to the adapting luminance. */
  static float[] sensitivities(double cyclesPerDeg) {
    float[] table = new float[RESPONSE_STEPS + 1];
    for (int step = 0; step < table.length; step++) {
      int found = Arrays.binarySearch(RESPONSES, step * RESPONSE_STEP);
      table[step] = (float) neuralSensitivity(cyclesPerDeg, nits(found < 0 ? ~found : found));
    }
    return table;
  }

  /** Rods' and cones' joint sensitivity, which follows Weber's law in bright light. */
  private static double receptorSensitivity(double nits) {
    return 30.162 * Math.pow(Math.pow(4.0627 / nits, 1.6596) + 1, -0.2712);
  }

  private static double neuralSensitivity(double cyclesPerDeg, double nits) {
    int row = 0;
    while (row < NEURAL_NITS.length - 2 && NEURAL_NITS[row + 1] < nits) {
      row++;
    }
    double past =
        Math.log(nits / NEURAL_NITS[row]) / Math.log(NEURAL_NITS[row + 1] / NEURAL_NITS[row]);
    double share = Math.max(0, Math.min(1, past));
    double[] p = new double[4];
    for (int i = 0; i < p.length; i++) {
      p[i] = (1 - share) * NEURAL[row][i] + share * NEURAL[row + 1][i];
    }
    double lowCut = Math.pow(-Math.expm1(-Math.pow(cyclesPerDeg / 7, 2)), p[2]);
    return p[3] * Math.sqrt(lowCut / (1 + Math.pow(p[0] * cyclesPerDeg, p[1])));
  }

  private static double nits(int entry) {
    return Float.intBitsToFloat(Float.floatToIntBits(MIN_NITS) + (entry << STEP_BITS));
  }

  /**
   * Integrates sensitivity over luminance, so that a just-noticeable step gives the same response
   * at any luminance.
   */
  private static float[] integrateResponse() {
    int steps = (Float.floatToIntBits(MAX_NITS) - Float.floatToIntBits(MIN_NITS)) >> STEP_BITS;
    float[] table = new float[steps + 2];
    double response = 0;
    for (int entry = 1; entry < table.length; entry++) {
      double from = nits(entry - 1);
      double to = nits(entry);
      response += receptorSensitivity(Math.sqrt(from * to)) * Math.log(to / from);
      table[entry] = (float) response;
    }
    return table;
  }
}
