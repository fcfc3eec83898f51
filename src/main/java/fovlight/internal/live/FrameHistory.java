package fovlight.internal.live;

import fovlight.internal.render.FrameChange;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.Scene;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the renderer was last asked for, and so whether to restart it or to let it rest. */
final class FrameHistory {
  private final Scene scene;
  private @Nullable FrameRequest last;
  private long sinceRestart;
  private boolean settled;

  FrameHistory(Scene scene) {
    this.scene = scene;
  }

  /** The first frame counts as moved. */
  boolean hasMoved(FrameRequest request) {
    return last == null || request.hasMovedSince(last, scene);
  }

  /** Only a frame that is made anew anyway restarts, so a still picture never loses its detail. */
  boolean restarts(FrameRequest request) {
    return last == null || (sinceRestart >= Reuse.RESTART_FRAMES && hasMoved(request));
  }

  /** Whether rendering this would change nothing. */
  boolean isSettled(FrameRequest request) {
    return settled
        && last != null
        && !hasMoved(request)
        && request.settings().equals(last.settings())
        && request.gaze().equals(last.gaze())
        && Objects.equals(request.pupil(), last.pupil());
  }

  void add(FrameRequest request, FrameChange change) {
    Reuse reuse = request.reuse();
    sinceRestart = reuse == null || reuse.restart() ? 1 : sinceRestart + 1;
    settled = reuse != null && change.settled();
    last = request;
  }
}
