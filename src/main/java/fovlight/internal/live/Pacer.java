package fovlight.internal.live;

/** Decides when a frame starts. An early start would only let its gaze grow old. */
final class Pacer {
  private static final double SAFETY = 1.2;
  private static final double SLACK_S = 0.002;

  /** A slow frame is remembered for a second or so. */
  private static final double FORGETTING = 0.97;

  private final double refreshS;
  private final double targetS;
  private double workS = Double.NaN;

  /** Either time may be 0, for no limit. */
  Pacer(double refreshS, double targetS) {
    this.refreshS = refreshS;
    this.targetS = targetS;
  }

  /** The time that a frame needed to be rendered and drawn, waits left out. */
  void took(double seconds) {
    workS = Double.isNaN(workS) ? seconds : Math.max(seconds, workS * FORGETTING);
  }

  /** The most work that safely fits into a frame of this length. */
  static double workThatFitsS(double frameS) {
    return (frameS - SLACK_S) / SAFETY;
  }

  /** If so, the next frame waits for this one's swap; if not, it overlaps this one's upload. */
  boolean fitsARefresh() {
    return workS < workThatFitsS(refreshS);
  }

  /** Just in time for the refresh that follows a swap. */
  long startAfterSwap(long swappedNs) {
    return swappedNs + Math.round(1e9 * (refreshS - workS * SAFETY - SLACK_S));
  }

  /** A frame that was not drawn has no swap to wait for, so the clock stands in for it. */
  long startAfterRest(long startedNs) {
    return startedNs + Math.round(1e9 * Math.max(refreshS, targetS));
  }

  /** No sooner than the target rate allows. */
  long startAfterStart(long startedNs) {
    return startedNs + Math.round(1e9 * targetS);
  }
}
