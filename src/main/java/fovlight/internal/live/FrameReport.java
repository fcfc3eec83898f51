package fovlight.internal.live;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.Windows;

/**
 * One frame that reached the screen. Moments are by {@code System.nanoTime}.
 *
 * @param readNs when gaze was read
 * @param trackerTimeS that moment on the tracker's clock, or NaN
 * @param readyNs when the picture was ready for GL
 * @param handedNs when GL took it, which is later if the frame before was still on its way
 */
public record FrameReport(
    Gaze gaze,
    FrameRequest request,
    FrameStats stats,
    long readNs,
    double trackerTimeS,
    long readyNs,
    long handedNs,
    Windows.Shown shown) {

  /** From the eye camera's picture to the last panel's swap; from the reading, if gaze is lost. */
  public double latencyMs() {
    return (shown.swappedNs() - readNs) / 1e6 + (gaze.tracked() ? gaze.ageS() * 1000 : 0);
  }

  double renderMs() {
    return (readyNs - readNs) / 1e6;
  }

  double paintMs() {
    return Math.max(0, shown.paintedNs() - handedNs) / 1e6;
  }

  double swapMs() {
    return (shown.swappedNs() - shown.paintedNs()) / 1e6;
  }
}
