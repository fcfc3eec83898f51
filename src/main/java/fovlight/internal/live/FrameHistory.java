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
  private long freshInARow;
  private boolean settled;

  FrameHistory(Scene scene) {
    this.scene = scene;
  }

  /** The first frame counts as moved. */
  boolean hasMoved(FrameRequest request) {
    return last == null || request.hasMovedSince(last, scene);
  }

  /**
   * Only a frame that is made anew anyway restarts, so a still picture never loses its detail. For
   * the methods that do not refine, a moving gaze is enough for that.
   */
  boolean restarts(FrameRequest request) {
    return last == null
        || (sinceRestart >= Reuse.RESTART_FRAMES
            && (hasMoved(request) || (freshInARow > 1 && !request.gaze().equals(last.gaze()))));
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
    freshInARow = change.fresh() ? freshInARow + 1 : 0;
    settled = reuse != null && change.settled();
    last = request;
  }
}
