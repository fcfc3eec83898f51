package fovlight.internal.live;

import fovlight.internal.render.request.Reuse;

/** Chooses from measured times how many rays may refine the next frame. */
final class RefinementBudget {
  /** Where drawing alone fills a frame's time, the picture must still sharpen. */
  private static final double LEAST_S = 0.008;

  /** However low the frame rate may be, a saccade waits no longer than this. */
  private static final double MOST_S = 0.025;

  private static final int LEAST_RAYS = 1024;
  private static final int FIRST_RAYS = 16 * LEAST_RAYS;
  private static final double MAX_RISE = 1.5;

  private final double frameS;
  private double rays = FIRST_RAYS;

  RefinementBudget(double frameS) {
    this.frameS = frameS;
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
    double change = Math.max(leftS, Math.min(LEAST_S, frameS / 2)) / refiningS;
    // A frame that ran out of things to refine says nothing of how many more rays would fit.
    if (change < 1 || tracedRays > rays / 2) {
      rays =
          Math.max(
              LEAST_RAYS, Math.min(Reuse.MAX_REFINEMENT_RAYS, rays * Math.min(MAX_RISE, change)));
    }
  }
}
