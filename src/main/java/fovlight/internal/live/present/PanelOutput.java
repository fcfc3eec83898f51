package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import java.util.ArrayList;
import java.util.List;

/** The canvas as it is, under the ray density and the status if they are asked for. */
public final class PanelOutput implements LiveOutput {
  private static final int DENSITY_ZOOM = 3;

  private final Display display;
  private final Renderer renderer;
  private final CanvasTransfer transfer;
  private final StatusOverlay text;

  public PanelOutput(Display display, Renderer renderer, CanvasTransfer transfer) {
    this.display = display;
    this.renderer = renderer;
    this.transfer = transfer;
    text = new StatusOverlay(display);
  }

  @Override
  public Buffer nextCanvas() {
    return transfer.nextCanvas();
  }

  @Override
  public List<GlPicture.Layer> compose(FrameRequest request, boolean showDensity, String status) {
    List<GlPicture.Layer> layers = new ArrayList<>();
    layers.add(new GlPicture.Layer(transfer.finished(), 0, 0));
    if (showDensity) {
      Raster density = renderer.plan().density();
      Raster large =
          RasterDrawing.resized(
              density, density.widthPx() * DENSITY_ZOOM, density.heightPx() * DENSITY_ZOOM);
      layers.add(GlPicture.Layer.of(large, 0, display.heightPx() - large.heightPx()));
    }
    layers.addAll(text.layers(status));
    return layers;
  }
}
