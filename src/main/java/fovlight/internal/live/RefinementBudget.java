package fovlight.internal.live;

import fovlight.internal.render.request.Reuse;

/** Chooses from measured times how many rays may refine the next frame. */
final class RefinementBudget {
  /** However low the frame rate may be, a saccade waits no longer than this. */
  private static final double MOST_S = 0.025;

  /** With fewer rays a frame, the fovea would take many seconds to sharpen. */
  private static final int USEFUL_RAYS = 100_000;

  /** A slow machine may miss refreshes for those rays, by this much work. */
  private static final double USEFUL_S = 0.020;

  private static final int LEAST_RAYS = 1024;
  private static final int FIRST_RAYS = 16 * LEAST_RAYS;
  private static final double MAX_RISE = 1.5;
  private static final double MAX_FALL = 0.5;

  private final double frameS;
  private final double usefulS;
  private double rays = FIRST_RAYS;

  /** A target of 0 is none. One that is set is held as far as may be, even on a slow machine. */
  RefinementBudget(double refreshS, double targetS) {
    frameS = Math.max(refreshS, targetS);
    usefulS = targetS > 0 ? Math.min(USEFUL_S, frameS / 3) : USEFUL_S;
  }

  int rays() {
    return (int) rays;
  }

  /**
   * Hears of a frame that was refined.
   *
   * @param refiningS the time that grows with the rays: tracing, reading back and the retina
   * @param otherS the rest of the frame's work
   */
  void took(long tracedRays, double refiningS, double otherS) {
    double leftS = Math.min(MOST_S, Pacer.workThatFitsS(frameS) - otherS);
    double change = Math.max(leftS / refiningS, Math.min(usefulS / refiningS, USEFUL_RAYS / rays));
    // A frame that ran out of things to refine says nothing of how many more rays would fit.
    if (change < 1 || tracedRays > rays / 2) {
      rays *= Math.max(MAX_FALL, Math.min(MAX_RISE, change));
      rays = Math.max(LEAST_RAYS, Math.min(Reuse.MAX_REFINEMENT_RAYS, rays));
    }
  }
}
