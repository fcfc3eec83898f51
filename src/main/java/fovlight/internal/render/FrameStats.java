package fovlight.internal.render;

import java.util.Map;

/**
 * What a frame cost.
 *
 * @param raysFull the canvas's pixels
 * @param raysTraced every camera ray, depth-only and fill-in rays included
 * @param frameMs wall time from the request to pixels in host memory
 * @param stagesMs device time by stage, in order
 */
public record FrameStats(
    long raysFull, long raysTraced, long raysShaded, double frameMs, Map<String, Double> stagesMs) {

  public double tracedShare() {
    return (double) raysTraced / raysFull;
  }
}
