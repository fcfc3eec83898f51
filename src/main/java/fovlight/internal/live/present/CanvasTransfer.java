package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.Renderer;
import fovlight.internal.window.GlPicture;
import java.util.List;

/** The way of a finished canvas from OpenCL to OpenGL. */
public interface CanvasTransfer {
  /** The canvas to render the next frame into. */
  Buffer nextCanvas();

  /** These areas of that canvas, once rendered. GL may read them while the next is rendered. */
  GlPicture finished(List<Area> areas);

  /** Two canvases in turn: one is read back and uploaded while the other is rendered. */
  final class ThroughHost implements CanvasTransfer {
    private final List<CanvasReader> readers;
    private final List<Buffer> canvases;
    private int current;

    public ThroughHost(Context context, Display display, Renderer renderer) {
      readers = List.of(new CanvasReader(context, display), new CanvasReader(context, display));
      canvases = List.of(renderer.newCanvas(), renderer.newCanvas());
    }

    @Override
    public Buffer nextCanvas() {
      current = 1 - current;
      canvases.get(current).unmap();
      return canvases.get(current);
    }

    @Override
    public GlPicture finished(List<Area> areas) {
      return new GlPicture.OnHost(readers.get(current).read(canvases.get(current), areas));
    }
  }
}
