package fovlight.internal.live.present;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Scene;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The full method's picture. It has its own renderer, so the run's frames lose no history. */
final class FullPicture implements AutoCloseable {
  private final Scene scene;
  private final Renderer renderer;
  private final PreviewMode mode;
  private final Buffer canvas;
  private @Nullable FrameRequest rendered;
  private double frameMs;

  FullPicture(Scene scene, Renderer renderer, PreviewMode mode) {
    this.scene = scene;
    this.renderer = renderer;
    this.mode = mode;
    canvas = renderer.newCanvas();
  }

  /** The gaze means nothing to this method, so it renders again only after a movement. */
  Raster see(FrameRequest request) {
    List<Area> changed = List.of();
    if (rendered == null || request.hasMovedSince(rendered, scene)) {
      rendered =
          new FrameRequest(
              request.view(),
              request.timeS(),
              MethodSettings.of(Method.FULL),
              request.gaze(),
              request.eyebox(),
              null);
      frameMs = renderer.renderInto(rendered, canvas).frameMs();
      changed = renderer.change().areas();
    }
    Raster seen = mode.see(canvas, changed, request);
    canvas.unmap();
    return seen;
  }

  String caption() {
    return "On the right: full, in " + Math.round(frameMs) + " ms";
  }

  @Override
  public void close() {
    canvas.close();
    renderer.close();
  }
}
