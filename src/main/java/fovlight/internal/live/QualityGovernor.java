package fovlight.internal.live;

import fovlight.internal.render.request.MethodSettings;

/** Adjusts quality to hold a frame time. It falls quickly and rises slowly, to avoid flicker. */
final class QualityGovernor {
  /** Frames between these shares of the target leave quality alone. */
  private static final double LOW = 0.78;

  private static final double HIGH = 0.92;
  private static final double MAX_RISE = 1.06;
  private static final double MAX_FALL = 0.7;
  private static final int MISSES_TO_GIVE_UP = 10;

  private final double targetS;
  private int misses;

  QualityGovernor(double targetS) {
    this.targetS = targetS;
  }

  double next(double quality, double frameS) {
    double share = frameS / targetS;
    misses = share > 1 && quality <= MethodSettings.MIN_QUALITY ? misses + 1 : 0;
    if (share >= LOW && share <= HIGH) {
      return quality;
    }
    double change = Math.max(MAX_FALL, Math.min(MAX_RISE, (LOW + HIGH) / 2 / share));
    return Math.max(
        MethodSettings.MIN_QUALITY, Math.min(MethodSettings.MAX_QUALITY, quality * change));
  }

  /** Whether even the least quality keeps missing the target. */
  boolean outOfReach() {
    return misses >= MISSES_TO_GIVE_UP;
  }
}
