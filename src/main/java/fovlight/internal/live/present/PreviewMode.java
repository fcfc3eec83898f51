package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a viewer would see of a canvas, at the size of the preview's picture. */
public interface PreviewMode {
  /** Without a device, it can only see host pictures of a display that has no focus cues. */
  static PreviewMode of(Display display, Windows windows, @Nullable Context context) {
    return display.overlay().givesFocusCues()
        ? new RetinalPreview(display, windows, Objects.requireNonNull(context))
        : new CanvasPreview(display, context);
  }

  /**
   * Sees a canvas that has changed only in these areas since the last call, which for the first is
   * everywhere. The canvas may be left mapped.
   */
  Raster see(Buffer canvas, List<Area> changed, FrameRequest request);

  /** One for another canvas, which follows this one's focus. */
  PreviewMode twin();

  /** From the eyebox's centre. */
  Raster see(Raster canvas);

  /** Marks where the frame has its full quality. */
  void ring(Raster picture, FrameRequest request);

  /** A line for the caption, which changes whenever the same canvas would look different. */
  String caption();
}
