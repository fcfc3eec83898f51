package fovlight.internal.live;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.Windows;

/**
 * One turn of the frame loop. Moments are by {@code System.nanoTime}.
 *
 * @param work what the renderer did
 * @param readNs when gaze was read
 * @param trackerTimeS that moment on the tracker's clock, or NaN
 * @param readyNs when the picture was ready for GL
 * @param handedNs when GL took it, which is later if the frame before was still on its way
 * @param drawn false if the screen was right already; the times in {@code shown} are then {@code
 *     readyNs}
 */
public record FrameReport(
    Gaze gaze,
    FrameRequest request,
    FrameStats stats,
    Work work,
    long readNs,
    double trackerTimeS,
    long readyNs,
    long handedNs,
    Windows.Shown shown,
    boolean drawn) {
  /** What became of the canvas. */
  public enum Work {
    FRESH,
    REFINED,
    SETTLED;

    public static Work of(FrameChange change) {
      return change.fresh() ? FRESH : change.areas().isEmpty() ? SETTLED : REFINED;
    }
  }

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
