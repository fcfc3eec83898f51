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

  /** Leaves room for a tracker's rounding. */
  private static final double MAX_UNIT_CONFIDENCE = 1.01;

  /** Pupil's oldest exports stamp several samples with one video frame's time, but not so many. */
  private static final int MAX_SAMPLES_PER_TIME = 20;

  final String source;
  private final Consumer<String> warnings;
  private double[] timesS = new double[256];
  private double[] xs = new double[256];
  private double[] ys = new double[256];
  private float[] confidences = new float[256];
  private int kept;
  private int seen;
  private int farOff;
  private boolean ordered = true;
  private boolean fromTracker;
  private boolean inWorldCamera;
  private boolean timeUnitIsKnown = true;

  RecordedSamples(String source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  /** NaN stands for a value that the file does not give. */
  void add(double timeS, double x, double y, double confidence) {
    if (seen == MAX_SAMPLES) {
      throw new BadInputException(source + ": more than the limit of 50 million gaze samples");
    }
    if (seen == timesS.length) {
      resize(seen + seen / 2);
      confidences = Arrays.copyOf(confidences, timesS.length);
    }
    fromTracker |= !Double.isNaN(confidence) || Double.isNaN(x + y);
    // Adding zero turns -0 into 0, which sorting would tell apart.
    timesS[seen] = timeS + 0.0;
    xs[seen] = x;
    ys[seen] = y;
    confidences[seen++] = (float) confidence;
  }

  void markTimeUnitUnknown() {
    timeUnitIsKnown = false;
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
    timesS = Arrays.copyOf(timesS, seen);
    RecordingClock.repair(timesS, timeUnitIsKnown, this::warn);
    double startS = Arrays.stream(timesS).min().orElseThrow();
    keepUsable((float) (PupilMessages.MIN_CONFIDENCE * fullConfidence()));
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
    if (kept > (timesS.length == 1 ? 2 : MAX_SAMPLES_PER_TIME * timesS.length)) {
      warn(
          "the clock is too coarse, as when a spreadsheet has rounded it: of %s samples, only %s kept"
              .formatted(kept, timesS.length));
    }
    double longestGapS = fromTracker ? GazeFilter.LOST_AFTER_S : Double.POSITIVE_INFINITY;
    return new Recording(timesS, xs, ys, startS, longestGapS);
  }

  /** 1, or 100 for a file in percent. */
  private double fullConfidence() {
    int positive = 0;
    int overOne = 0;
    float highest = 0;
    for (int i = 0; i < seen; i++) {
      positive += confidences[i] > 0 ? 1 : 0;
      overOne += confidences[i] > MAX_UNIT_CONFIDENCE ? 1 : 0;
      highest = confidences[i] > highest ? confidences[i] : highest;
    }
    if (overOne == 0) {
      return 1;
    }
    if (2 * overOne < positive || highest <= 10 || highest > 100 * MAX_UNIT_CONFIDENCE) {
      throw new BadInputException(
          "%s: the confidence reaches %s, and its scale is unclear; give it from 0 to 1"
              .formatted(source, highest));
    }
    warn("the confidence is taken for percent");
    return 100;
  }

  /** Moves the usable samples to the front. */
  private void keepUsable(float minConfidence) {
    for (int i = 0; i < seen; i++) {
      if (Double.isNaN(xs[i] + ys[i]) || confidences[i] < minConfidence) {
        continue;
      }
      if (Math.max(Math.abs(xs[i] - 0.5), Math.abs(ys[i] - 0.5)) > MAX_FROM_CENTRE) {
        farOff++;
        continue;
      }
      ordered &= kept == 0 || timesS[i] > timesS[kept - 1];
      timesS[kept] = timesS[i];
      xs[kept] = xs[i];
      ys[kept++] = ys[i];
    }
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
