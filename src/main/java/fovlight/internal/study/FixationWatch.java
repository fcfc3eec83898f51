package fovlight.internal.study;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import org.joml.Vector2dc;

/** What the tracker says of the eye during one trial. Times are {@code System.nanoTime}. */
final class FixationWatch {
  /** One stray sample shows for a thirtieth of a second; no glance is as short as this. */
  private static final long MIN_GLANCE_NS = 100_000_000;

  private final GazeSource tracker;
  private final VisualAngles angles;
  private final Vector2dc cross;
  private final double radiusDeg;
  private boolean onCross;
  private long changedNs;
  private double maxOffDeg = Double.NaN;
  private boolean left;
  private boolean lost;

  FixationWatch(GazeSource tracker, VisualAngles angles, Vector2dc cross, double radiusDeg) {
    this.tracker = tracker;
    this.angles = angles;
    this.cross = cross;
    this.radiusDeg = radiusDeg;
  }

  /** Before the stimulus: whether the eye has rested on the cross for this long. */
  boolean hasRested(long nowNs, long forNs) {
    Gaze gaze = tracker.gazeAt(nowNs / 1e9);
    follow(gaze.state() == Gaze.State.FIXATION && offDeg(gaze) <= radiusDeg, nowNs);
    return onCross && nowNs - changedNs >= forNs;
  }

  /** During the stimulus. A blink holds the gaze from before it, and so does no harm. */
  Gaze check(long nowNs) {
    Gaze gaze = tracker.gazeAt(nowNs / 1e9);
    if (gaze.tracked()) {
      double offDeg = offDeg(gaze);
      maxOffDeg = Double.isNaN(maxOffDeg) ? offDeg : Math.max(maxOffDeg, offDeg);
      follow(offDeg <= radiusDeg, nowNs);
      left |= !onCross && nowNs - changedNs >= MIN_GLANCE_NS;
    } else {
      lost = true;
    }
    return gaze;
  }

  private void follow(boolean nowOnCross, long nowNs) {
    if (nowOnCross != onCross) {
      onCross = nowOnCross;
      changedNs = nowNs;
    }
  }

  private double offDeg(Gaze gaze) {
    return angles.betweenDeg(gaze.point(), cross);
  }

  /** Why the eye is not taken to be on the cross. */
  String trouble(long nowNs) {
    Gaze gaze = tracker.gazeAt(nowNs / 1e9);
    return gaze.tracked()
        ? "the gaze is " + Math.round(offDeg(gaze)) + " degrees from the cross"
        : tracker.whyLost();
  }

  /** NaN if the eye was never seen. */
  double maxOffDeg() {
    return maxOffDeg;
  }

  /** Why the trial is void; empty if it is not. */
  String voidReason(Protocol.GazeRole role) {
    if (lost) {
      return "gaze lost";
    }
    return left && role == Protocol.GazeRole.HELD ? "gaze left the cross" : "";
  }
}
