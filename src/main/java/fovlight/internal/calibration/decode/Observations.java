package fovlight.internal.calibration.decode;

import fovlight.internal.calibration.patterns.Fringe;
import fovlight.internal.calibration.photos.Photo;
import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a position's phases into observations, keeping only bins that lie well inside one panel.
 */
final class Observations {
  /** Binning and blur mix in light from this far away. */
  private static final int MARGIN_BINS = 4;

  private static final int MIN_SIGHTS = 100;
  private static final double MIN_CONTRAST = 0.15;
  private static final double MIN_LIGHT = 0.08;
  private static final double MIN_OF_NEIGHBOURS = 0.7;
  private static final double MAX_DISAGREEMENT_TURNS = 0.35;
  private static final double MAX_BEND_OVER_USUAL = 5;

  private final PhotoStack stack;
  private final int width;
  private final int height;
  private final double[][] canvasPx;
  private final int[] decoded;
  private final double[] jacobian = new double[4];

  Observations(PhotoStack stack, int width) {
    this.stack = stack;
    this.width = width;
    height = stack.mean.length / width;
    canvasPx = new double[2][stack.mean.length];
    Arrays.stream(canvasPx).forEach(axis -> Arrays.fill(axis, Double.NaN));
    double minAmplitude =
        MIN_LIGHT
            * Numbers.percentile(
                inner().mapToDouble(bin -> stack.amplitude(stack.patterns.coarse(0), bin)), 97);
    inner().forEach(bin -> decode(bin, minAmplitude));
    decoded = inner().filter(bin -> Double.isFinite(bend(bin))).toArray();
    if (decoded.length < MIN_SIGHTS) {
      throw new UnusablePosition("its photos do not show this display's patterns in order");
    }
    for (int i = 0; i < jacobian.length; i++) {
      double[] axis = canvasPx[i / 2];
      int step = i % 2 == 0 ? 1 : width;
      jacobian[i] =
          Numbers.median(Arrays.stream(decoded).mapToDouble(bin -> axis[bin + step] - axis[bin]));
    }
  }

  private IntStream inner() {
    return IntStream.range(MARGIN_BINS * width, (height - MARGIN_BINS) * width)
        .filter(bin -> bin % width >= MARGIN_BINS && bin % width < width - MARGIN_BINS);
  }

  private void decode(int bin, double minAmplitude) {
    for (int axis = 0; axis < 2; axis++) {
      Fringe fine = stack.patterns.fine(axis);
      double amplitude = stack.amplitude(stack.patterns.coarse(axis), bin);
      if (amplitude > minAmplitude && stack.amplitude(fine, bin) > MIN_CONTRAST * amplitude) {
        double coarsePx = stack.coarsePx(axis, bin);
        double correction = stack.fineCorrection(axis, bin, coarsePx);
        if (Math.abs(correction) < MAX_DISAGREEMENT_TURNS) {
          canvasPx[axis][bin] = coarsePx + correction * fine.periodPx();
        }
      }
    }
  }

  /** The largest second difference about a bin; NaN beside one that was not decoded. */
  private double bend(int bin) {
    double max = 0;
    for (double[] axis : canvasPx) {
      max = Math.max(max, Math.abs(axis[bin - 2] + axis[bin + 2] - 2 * axis[bin]));
      max = Math.max(max, Math.abs(axis[bin - 2 * width] + axis[bin + 2 * width] - 2 * axis[bin]));
    }
    return max;
  }

  /** Dust and the barrier's rim shade part of a bin, which moves its centre of light. */
  private boolean isShaded(int bin) {
    float[] mean = stack.mean;
    float max =
        Math.max(
            Math.max(mean[bin - 2], mean[bin + 2]),
            Math.max(mean[bin - 2 * width], mean[bin + 2 * width]));
    float min =
        Math.min(
            Math.min(mean[bin - 2], mean[bin + 2]),
            Math.min(mean[bin - 2 * width], mean[bin + 2 * width]));
    return Math.min(min, mean[bin]) < MIN_OF_NEIGHBOURS * max;
  }

  /** The observations, before their pinhole counts are phase-unwrapped. */
  List<Observation> list(Display display, Photo.Frame frame) {
    double determinant = jacobian[0] * jacobian[3] - jacobian[1] * jacobian[2];
    double marginPx = MARGIN_BINS * Math.sqrt(Math.abs(determinant));
    double maxBend =
        MAX_BEND_OVER_USUAL * Numbers.median(Arrays.stream(decoded).mapToDouble(this::bend));
    // Webcams often mirror their picture.
    double rightward = Math.signum(determinant) / frame.halfDiagonalBins();
    List<Observation> observations = new ArrayList<>();
    for (int bin : decoded) {
      double[] at = {canvasPx[0][bin], canvasPx[1][bin]};
      int panel = panelAround(display, at, marginPx);
      if (panel >= 0 && bend(bin) <= maxBend && !isShaded(bin)) {
        int row = bin / width;
        double[] image = {
          (bin % width - (width - 1) / 2.0) * rightward,
          ((height - 1) / 2.0 - row) / frame.halfDiagonalBins()
        };
        double[] holes = new double[2];
        for (int axis = 0; axis < 2; axis++) {
          Fringe moire = stack.patterns.moire(axis);
          holes[axis] = at[axis] / moire.periodPx() - stack.turns(moire, bin);
        }
        observations.add(new Observation(bin, panel, image, at, holes));
      }
    }
    if (observations.size() < MIN_SIGHTS) {
      throw new UnusablePosition("too little of the display can be made out in its photos");
    }
    return observations;
  }

  private static int panelAround(Display display, double[] at, double marginPx) {
    for (int i = 0; i < display.panels().size(); i++) {
      Panel.Area area = display.panels().get(i).area();
      if (Math.abs(at[0] - area.left() - area.width() / 2.0) < area.width() / 2.0 - marginPx
          && Math.abs(at[1] - area.top() - area.height() / 2.0) < area.height() / 2.0 - marginPx) {
        return i;
      }
    }
    return -1;
  }
}
