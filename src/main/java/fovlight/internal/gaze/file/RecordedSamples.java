package fovlight.internal.gaze.file;

import fovlight.internal.gaze.GazeFilter;
import fovlight.internal.gaze.pupil.PupilMessages;
import fovlight.internal.io.BadInputException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Gathers a file's samples in any order, and keeps the usable ones. */
final class RecordedSamples {
  private static final int MAX_SAMPLES = 50_000_000;
  private static final double MAX_FROM_CENTRE = 2;

  final String source;
  private final Consumer<String> warnings;
  private double[] timesS = new double[256];
  private double[] xs = new double[256];
  private double[] ys = new double[256];
  private int kept;
  private int seen;
  private int farOff;
  private double startS = Double.POSITIVE_INFINITY;
  private boolean ordered = true;
  private boolean fromTracker;
  private boolean inWorldCamera;

  RecordedSamples(String source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  /** NaN stands for a value that the file does not give. */
  void add(double timeS, double x, double y, double confidence) {
    if (++seen > MAX_SAMPLES) {
      throw new BadInputException(source + ": more than the limit of 50 million gaze samples");
    }
    startS = Math.min(startS, timeS);
    fromTracker |= !Double.isNaN(confidence) || Double.isNaN(x + y);
    if (Double.isNaN(x + y) || confidence < PupilMessages.MIN_CONFIDENCE) {
      return;
    }
    if (Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > MAX_FROM_CENTRE) {
      farOff++;
      return;
    }
    if (kept == timesS.length) {
      resize(kept + kept / 2);
    }
    ordered &= kept == 0 || timeS > timesS[kept - 1];
    // Adding zero turns -0 into 0, which sorting would tell apart.
    timesS[kept] = timeS + 0.0;
    xs[kept] = x;
    ys[kept++] = y;
  }

  void markWorldCamera() {
    inWorldCamera = true;
  }

  void warn(String problem) {
    warnings.accept(source + ": " + problem);
  }

  Recording finish() {
    if (seen == 0) {
      throw new BadInputException(source + ": holds no gaze samples");
    }
    if (farOff > kept) {
      throw new BadInputException(
          source + ": x and y must be in canvas widths and heights (0 to 1), not in pixels");
    }
    if (kept == 0) {
      throw new BadInputException(
          source + ": all " + seen + " samples lack x or y, or have a confidence under 0.6");
    }
    if (inWorldCamera) {
      warn(
          "this gaze is in the world camera's image, not on the display, so it is only a stand-in;"
              + " export gaze on a surface for the real path");
    }
    if (farOff > 0) {
      warn("samples left out as far off the canvas: " + farOff);
    }
    resize(kept);
    if (!ordered) {
      sortByTime();
    }
    double longestGapS = fromTracker ? GazeFilter.LOST_AFTER_S : Double.POSITIVE_INFINITY;
    return new Recording(timesS, xs, ys, startS, longestGapS);
  }

  private void resize(int length) {
    timesS = Arrays.copyOf(timesS, length);
    xs = Arrays.copyOf(xs, length);
    ys = Arrays.copyOf(ys, length);
  }

  /** Of samples with one time, the last stays. */
  private void sortByTime() {
    double[] sortedS = timesS.clone();
    Arrays.sort(sortedS);
    int count = 0;
    for (int i = 0; i < sortedS.length; i++) {
      if (count == 0 || sortedS[i] > sortedS[count - 1]) {
        sortedS[count++] = sortedS[i];
      }
    }
    double[] sortedXs = new double[count];
    double[] sortedYs = new double[count];
    for (int i = 0; i < kept; i++) {
      int place = Arrays.binarySearch(sortedS, 0, count, timesS[i]);
      sortedXs[place] = xs[i];
      sortedYs[place] = ys[i];
    }
    timesS = Arrays.copyOf(sortedS, count);
    xs = sortedXs;
    ys = sortedYs;
  }
}
