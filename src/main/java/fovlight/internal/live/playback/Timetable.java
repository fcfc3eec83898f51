package fovlight.internal.live.playback;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** When each frame is due, and which came late. Moments are by {@code System.nanoTime}. */
final class Timetable {
  private static final double USUAL_REFRESH_S = 1 / 60.0;

  /** A frame waits up to a refresh for its swap, so only about a whole one counts as late. */
  private static final double LATE_REFRESHES = 0.9;

  private static final int MAX_LISTED = 10;

  private final long toleranceNs;
  private final long mostBehindNs;
  private final List<String> listed = new ArrayList<>();

  /** The least time from handing a frame over to its swap, which delays all frames alike. */
  private long lagNs = Long.MAX_VALUE;

  private long dueNs;
  private long lastNs;
  private long plannedNs;
  private long takenNs;
  private long worstNs;
  private long timed;
  private long untimed;
  private long late;

  /** Later frames make up for a delay of at most {@code mostBehindS}; any more puts them back. */
  Timetable(double refreshS, double mostBehindS) {
    toleranceNs = nanos(LATE_REFRESHES * (refreshS > 0 ? refreshS : USUAL_REFRESH_S));
    mostBehindNs = nanos(mostBehindS);
  }

  /** Counts time from now, after a pause or a jump. */
  void restart(long nowNs) {
    dueNs = nowNs;
    lastNs = nowNs;
  }

  /** When to hand over the frame that follows the last by {@code gapS}. */
  long dueNs(double gapS) {
    return dueNs + nanos(gapS);
  }

  /** A frame that had no time to keep: the first, or one that was stepped to. */
  void shownUntimed() {
    untimed++;
  }

  void shown(int number, double gapS, long handedNs, long swappedNs) {
    lagNs = Math.min(lagNs, swappedNs - handedNs);
    dueNs = dueNs(gapS);
    long arrivedNs = swappedNs - lagNs;
    long lateNs = arrivedNs - dueNs;
    timed++;
    plannedNs += nanos(gapS);
    takenNs += arrivedNs - lastNs;
    lastNs = arrivedNs;
    if (lateNs > toleranceNs) {
      worstNs = Math.max(worstNs, lateNs);
      dueNs += Math.max(0, lateNs - mostBehindNs);
      if (late++ <= MAX_LISTED) {
        listed.add(late > MAX_LISTED ? "..." : Integer.toString(number));
      }
    }
  }

  long late() {
    return late;
  }

  String summary() {
    String frames = (timed + untimed) + (timed + untimed == 1 ? " frame" : " frames");
    if (timed == 0) {
      return frames + " shown";
    }
    return String.format(
            Locale.ROOT,
            "%s in %.2f s, for %.2f s planned; %d late",
            frames,
            takenNs / 1e9,
            plannedNs / 1e9,
            late)
        + (late == 0
            ? ""
            : ", by at most " + Math.round(worstNs / 1e6) + " ms: " + String.join(", ", listed));
  }

  private static long nanos(double seconds) {
    return Math.round(seconds * 1e9);
  }
}
