package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.Viewer;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.study.Protocol.Block;
import fovlight.internal.study.Protocol.Trial;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.joml.Vector2dc;

/**
 * Renders a block's pictures. Every picture is allowed the time of the block's slowest, so that no
 * wait and no frame rate tells the subject which one it is.
 */
final class Stimuli implements AutoCloseable {
  /** A factor on the slowest time measured, to allow for other fixations and for timing jitter. */
  private static final double HEADROOM = 1.5;

  private static final long MIN_NS = 4_000_000;

  private final Renderer renderer;
  private final Block block;
  private final boolean rightEye;
  private final Eyebox eyebox;
  private long allowedNs = MIN_NS;

  Stimuli(Context context, Display display, Viewer viewer, Block block) {
    this.block = block;
    renderer = new Renderer(context, display, block.scene());
    rightEye = viewer.eye() == Viewer.Eye.RIGHT;
    eyebox =
        viewer.eyeboxMm().map(at -> new Eyebox(at.x(), at.y(), at.z())).orElse(display.eyebox());
  }

  /** Times each kind of picture, running {@code between} after every frame. */
  void measure(Runnable between) {
    Map<Object, Long> bestNs = new HashMap<>();
    // The first round may compile kernels. Kinds take turns, as a repeat would reuse its terrain.
    for (int round = 0; round < 2; round++) {
      Set<Object> timed = new HashSet<>();
      for (Trial trial : block.trials()) {
        for (FrameRequest picture : trial.pictures()) {
          Object kind = List.of(picture.method(), picture.foveation());
          if (timed.add(kind)) {
            bestNs.merge(kind, timeNs(picture, trial.fixation(), between), Math::min);
          }
        }
      }
    }
    allowedNs = Math.max(MIN_NS, (long) (HEADROOM * Collections.max(bestNs.values())));
  }

  private long timeNs(FrameRequest picture, Vector2dc fixation, Runnable after) {
    long startNs = System.nanoTime();
    render(picture, fixation).copy();
    long tookNs = System.nanoTime() - startNs;
    after.run();
    return tookNs;
  }

  /** The time that any one picture is given to render. */
  long allowedNs() {
    return allowedNs;
  }

  /** After a trial with late pictures, all later ones get more time. */
  void allowMore() {
    allowedNs += allowedNs / 8;
  }

  /** With the eye on a point. The pixels last until the next picture is rendered. */
  Raster render(FrameRequest picture, Vector2dc point) {
    return render(picture, point, EyeState.DEFAULT_PUPIL_MM, 0);
  }

  Raster render(FrameRequest picture, Gaze tracked) {
    double pupilMm = tracked.pupilDiameterMm().orElse(EyeState.DEFAULT_PUPIL_MM);
    return render(picture, tracked.foveaCentre(), pupilMm, tracked.marginDeg());
  }

  private Raster render(FrameRequest picture, Vector2dc point, double pupilMm, double marginDeg) {
    EyeState gaze = new EyeState(point.x(), point.y(), pupilMm, marginDeg, true, rightEye);
    return renderer.render(picture.withGaze(gaze).withEyebox(eyebox)).pixels();
  }

  @Override
  public void close() {
    renderer.close();
  }
}
