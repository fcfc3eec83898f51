package fovlight.internal.render.request;

/**
 * How a frame builds on those before it. Its pixels depend only on the requests since the last
 * restart, so rendering those again gives the same pixels.
 *
 * @param restart whether to forget the earlier frames first
 * @param refinementRays how many camera rays may go into refining a picture that stands still
 */
public record Reuse(boolean restart, int refinementRays) {
  public static final int MAX_REFINEMENT_RAYS = 1_000_000_000;

  /** While things move, the history restarts this often, so that any frame is soon reached. */
  public static final int RESTART_FRAMES = 64;

  /** Offline, a frame refines with this many rays for each pixel of the canvas. */
  public static final double OFFLINE_RAYS_PER_PIXEL = 0.03;
}
