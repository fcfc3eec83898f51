package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.Renderer;
import fovlight.internal.window.GlPicture;
import java.util.List;

/** The way of a finished canvas from OpenCL to OpenGL. */
public interface CanvasTransfer {
  /** The canvas to render the next frame into. */
  Buffer nextCanvas();

  /** That canvas once it is rendered. GL may read it while the frame after is rendered. */
  GlPicture finished();

  /** Two canvases in turn: one is mapped and uploaded while the other is rendered. */
  final class Mapped implements CanvasTransfer {
    private final Display display;
    private final List<Buffer> canvases;
    private int current;

    public Mapped(Display display, Renderer renderer) {
      this.display = display;
      canvases = List.of(renderer.newCanvas(), renderer.newCanvas());
    }

    @Override
    public Buffer nextCanvas() {
      current = 1 - current;
      canvases.get(current).unmap();
      return canvases.get(current);
    }

    @Override
    public GlPicture finished() {
      return new GlPicture.OnHost(
          new Raster(
              display.widthPx(),
              display.heightPx(),
              canvases.get(current).mapForReading("read back")));
    }
  }
}
