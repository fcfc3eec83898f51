package fovlight.internal.gaze;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;

/** Turns a tracker's samples into a gaze and a margin. Times are seconds on any one clock. */
public final class GazeFilter {
  /** Real recordings have gaps of 0.44 s. */
  public static final double LOST_AFTER_S = 0.5;

  private static final double SMOOTHING_S = 0.05;

  /** A sample this far from the smoothed gaze is taken as it is. */
  private static final double JUMP_DEG = 1.2;

  private static final double SACCADE_DEG_PER_S = 100;

  /** No eye is faster: such a step is the tracker's, and predicts nothing. */
  private static final double FASTEST_DEG_PER_S = 1000;

  /** Two eye cameras interleave, so neighbouring samples can be too close to give a speed. */
  private static final double SPEED_BASE_S = 0.007;

  /** How fast the eye is taken to stray while unseen: brisk smooth pursuit. */
  private static final double STRAY_DEG_PER_S = 20;

  /** Further off the canvas the fovea misses it, and the eye could come back anywhere. */
  private static final double MAX_OFF_CANVAS_DEG = 5;

  /** Confident samples this long after an onset end the blink, should its offset be lost. */
  private static final double CLOSING_S = 0.15;

  private static final int MAX_HISTORY = 128;

  private record Past(double timeS, Vector2dc sample, Vector2dc smoothed) {}

  private final ScreenGeometry surface;
  private final Viewer viewer;
  private final Deque<Past> history = new ArrayDeque<>();
  private @Nullable Saccade saccade;
  private double blinkOnsetS = Double.NaN;

  public GazeFilter(ScreenGeometry surface, Viewer viewer) {
    this.surface = surface;
    this.viewer = viewer;
  }

  /**
   * Takes a confident sample, unless it is older than one before. False if it is off the canvas.
   */
  public boolean add(double timeS, Vector2dc point) {
    Vector2d sample = surface.toDegrees(point.add(viewer.gazeOffset(), new Vector2d()));
    if (surface.clamp(sample).distance(sample) > MAX_OFF_CANVAS_DEG) {
      return false;
    }
    Past last = history.peekLast();
    if (timeS < blinkOnsetS + CLOSING_S || (last != null && timeS <= last.timeS)) {
      return true;
    }
    blinkOnsetS = Double.NaN;
    Vector2dc smoothed = sample;
    if (last != null) {
      followSaccade(timeS, sample, last);
      if (saccade == null) {
        double jump = sample.distance(last.smoothed) / JUMP_DEG;
        smoothed =
            last.smoothed.lerp(
                sample, weight(timeS - last.timeS, SMOOTHING_S, jump), new Vector2d());
      }
    }
    history.addLast(new Past(timeS, sample, smoothed));
    if (history.size() > MAX_HISTORY) {
      history.removeFirst();
    }
    return true;
  }

  /** A new sample's share in a running mean; all of it once {@code jump} reaches 1. */
  public static double weight(double elapsedS, double smoothingS, double jump) {
    return Math.min(1, Math.max(-Math.expm1(-elapsedS / smoothingS), jump * jump));
  }

  private void followSaccade(double timeS, Vector2dc sample, Past last) {
    Past base = last;
    for (Iterator<Past> older = history.descendingIterator();
        older.hasNext() && timeS - base.timeS < SPEED_BASE_S; ) {
      base = older.next();
    }
    double degPerS = sample.distance(base.sample) / (timeS - base.timeS);
    if (degPerS < SACCADE_DEG_PER_S || degPerS > FASTEST_DEG_PER_S) {
      saccade = null;
      return;
    }
    if (saccade == null && sample.distance(base.smoothed) > JUMP_DEG) {
      saccade = new Saccade(base.smoothed);
    }
    if (saccade != null) {
      saccade.advance(base.sample, sample, degPerS);
    }
  }

  /**
   * A blink is reported late, so this discards the samples that the closing lid has dragged
   * downward.
   */
  public void blinkBegan(double timeS) {
    if (Double.isNaN(blinkOnsetS)
        && !history.isEmpty()
        && history.getLast().timeS < timeS + CLOSING_S) {
      blinkOnsetS = timeS;
      saccade = null;
      while (history.size() > 1 && history.getLast().timeS > timeS) {
        history.removeLast();
      }
    }
  }

  public void blinkEnded() {
    blinkOnsetS = Double.NaN;
  }

  public Gaze at(double nowS) {
    Past last = history.peekLast();
    Vector2dc position = last == null ? new Vector2d() : last.smoothed;
    double ageS = last == null ? Double.NaN : Math.max(0, nowS - last.timeS);
    Vector2dc centre = position;
    double marginDeg = viewer.gazeErrorDeg() + STRAY_DEG_PER_S * ageS;
    Gaze.State state = Double.isNaN(blinkOnsetS) ? Gaze.State.FIXATION : Gaze.State.BLINK;
    if (last == null || ageS > LOST_AFTER_S) {
      state = Gaze.State.LOST;
      marginDeg = 0;
    } else if (saccade != null) {
      // The fovea is widened to cover both the eye's position and the predicted landing point.
      state = Gaze.State.SACCADE;
      centre = surface.clamp(saccade.landing()).lerp(position, 0.5);
      marginDeg += centre.distance(position);
    }
    return new Gaze(
        state,
        surface.toPoint(position),
        surface.toPoint(centre),
        marginDeg,
        ageS,
        OptionalDouble.empty(),
        Optional.empty());
  }
}
