package fovlight.internal.live.present;

import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.GlPicture;
import java.util.List;
import java.util.Optional;

/** What the windows make of a rendered canvas. */
public interface LiveOutput {
  Buffer nextCanvas();

  /** The layers for the canvas just rendered. {@code status} is empty when it is turned off. */
  List<GlPicture.Layer> compose(FrameRequest request, boolean showDensity, String status);

  /** Lines on the keys, for an output that has room for them. */
  default void explain(String keys) {}

  /** Whether the last frame would now be composed differently, as after a change of focus. */
  default boolean outdated() {
    return false;
  }

  /** The last frame as the eye would see it, where that has been worked out. */
  default Optional<Raster> retinalImage() {
    return Optional.empty();
  }
}
