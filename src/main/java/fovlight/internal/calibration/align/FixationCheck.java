package fovlight.internal.calibration.align;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.calibration.capture.Stopped;
import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;

/** Measures a tracker's error while the viewer looks at nine crosses in turn. */
public record FixationCheck(Display display, Screen screen, Chart chart) {
  /** The tracker's gaze now, in canvas widths and heights from the bottom left, if it has one. */
  public interface Tracker {
    Optional<Vector2dc> gaze();
  }

  /**
   * What was measured.
   *
   * @param offset to add to the tracker's gaze
   * @param errorDeg the angle within which 95% of the gaze then lies
   */
  public record Result(Vector2dc offset, double errorDeg, int targets) {}

  private static final double[] PLACES = {0.15, 0.5, 0.85};

  /**
   * Indices into the 3 x 3 grid of crosses: the centre first, then an order that the eye cannot
   * anticipate.
   */
  private static final int[] ORDER = {4, 0, 5, 6, 1, 8, 3, 2, 7};

  private static final double SACCADE_S = 0.8;
  private static final int SAMPLES = 50;
  private static final double SAMPLE_S = 0.02;
  private static final int MIN_TARGETS = 7;
  private static final double MAX_ERROR_DEG = 10;

  private record Fixation(Vector2dc target, List<Vector2dc> gazes) {
    double offset(int axis) {
      return quantile(gazes.stream().mapToDouble(g -> target.get(axis) - g.get(axis)), 0.5);
    }
  }

  /** Throws {@link Stopped} if the tracker saw too little, or is too far off to be of use. */
  public Result run(Tracker tracker, Supplier<String> whyLost) {
    screen.show(chart.message("Look at the red centre of each cross.\nPress Enter to start."));
    while (screen.keys(1).stream().noneMatch(Screen.Press::confirms)) {
      // The viewer gets ready.
    }
    List<Fixation> fixations = new ArrayList<>();
    for (int index : ORDER) {
      Vector2dc target = new Vector2d(PLACES[index % 3], PLACES[index / 3]);
      screen.show(chart.target(target, display.cellPx()));
      screen.hold(SACCADE_S);
      List<Vector2dc> gazes = new ArrayList<>();
      for (int sample = 0; sample < SAMPLES; sample++) {
        screen.hold(SAMPLE_S);
        tracker.gaze().ifPresent(gazes::add);
      }
      if (gazes.size() >= SAMPLES / 4) {
        fixations.add(new Fixation(target, gazes));
      }
    }

    if (fixations.size() < MIN_TARGETS) {
      throw new Stopped(
          "the tracker gave gaze for only " + fixations.size() + " of 9 crosses: " + whyLost.get(),
          true);
    }
    return judge(fixations);
  }

  private Result judge(List<Fixation> fixations) {
    Vector2d offset = new Vector2d(medianOffset(fixations, 0), medianOffset(fixations, 1));
    DoubleStream errorsDeg =
        fixations.stream()
            .flatMapToDouble(
                fixation ->
                    fixation.gazes.stream()
                        .mapToDouble(g -> angleDeg(fixation.target, new Vector2d(g).add(offset))));
    double errorDeg = quantile(errorsDeg, 0.95);
    if (errorDeg > MAX_ERROR_DEG || offset.length() > 0.5) {
      throw new Stopped(
          String.format(
              Locale.ROOT,
              "the gaze does not follow the crosses (off by %.1f degrees, and scattered by %.1f);"
                  + " calibrate the tracker",
              angleDeg(new Vector2d(0.5), new Vector2d(0.5).add(offset)),
              errorDeg),
          true);
    }
    return new Result(offset, Math.ceil(100 * errorDeg) / 100, fixations.size());
  }

  private static double medianOffset(List<Fixation> fixations, int axis) {
    double median = quantile(fixations.stream().mapToDouble(seen -> seen.offset(axis)), 0.5);
    return Math.rint(1e4 * median) / 1e4;
  }

  private double angleDeg(Vector2dc a, Vector2dc b) {
    return Math.toDegrees(direction(a).angle(direction(b)));
  }

  private Vector3d direction(Vector2dc gaze) {
    Eyebox eye = display.eyebox();
    Vector2d point = display.gazePointMm(gaze.x(), gaze.y()).sub(eye.xMm(), eye.yMm());
    return new Vector3d(point, eye.distanceMm() + display.opticalGapMm());
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
