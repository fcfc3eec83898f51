package fovlight.internal.live.present;

import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.GlPicture;
import java.util.List;
import java.util.Optional;

/** What the windows make of a rendered canvas. */
public interface LiveOutput {
  /**
   * What is shown besides the picture.
   *
   * @param full whether the preview shows the full method too
   * @param status empty when it is turned off
   */
  record Extras(boolean density, boolean full, String status) {
    public static final Extras NONE = new Extras(false, false, "");
  }

  Buffer nextCanvas();

  /**
   * The layers that bring the windows from the frame last composed to this one, which is in the
   * last canvas. There are none if it looks the same.
   */
  List<GlPicture.Layer> compose(FrameRequest request, FrameChange change, Extras extras);

  /** Makes the next layers whole, because the last ones were never shown. */
  void invalidate();

  /** Lines on the keys, for an output that has room for them. */
  default void explain(String keys) {}

  /** A line for the user, for an output that has room for it. */
  default void notice(String line) {}

  /** Whether the last frame would now be composed differently, as after a change of focus. */
  default boolean outdated() {
    return false;
  }

  /** The last frame as the eye would see it, where that has been worked out. */
  default Optional<Raster> retinalImage() {
    return Optional.empty();
  }
}
