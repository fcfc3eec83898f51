package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import fovlight.internal.window.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the eye would see, over a bar with help and a map of where the rays went. */
public final class Preview implements LiveOutput {
  private final Renderer renderer;
  private final PreviewMode mode;
  private final boolean retinal;
  private final Buffer canvas;
  private String help = "";
  private String modeCaption = "";
  private Optional<Raster> seen = Optional.empty();

  public Preview(Display display, Windows windows, Context context, Renderer renderer) {
    this.renderer = renderer;
    mode = PreviewMode.of(display, windows, context);
    retinal = mode instanceof RetinalPreview;
    canvas = renderer.newCanvas();
  }

  @Override
  public Buffer nextCanvas() {
    canvas.unmap();
    return canvas;
  }

  @Override
  public void explain(String keys) {
    help = keys;
  }

  @Override
  public List<GlPicture.Layer> compose(FrameRequest request, boolean showDensity, String status) {
    seen = Optional.of(mode.see(canvas, request));
    canvas.unmap();
    Raster picture = seen.get().copy();
    Raster density = renderer.plan().density();
    if (showDensity) {
      RasterDrawing.tint(picture, density);
    }
    if (request.gaze().tracked() && !status.isEmpty()) {
      mode.ring(picture, request);
    }
    modeCaption = mode.caption();
    String caption = modeCaption + ". Map: bright where rays are dense\n" + help + "\n" + status;
    List<GlPicture.Layer> layers = new ArrayList<>(PreviewWindow.layers(picture, caption));
    layers.add(PreviewWindow.map(picture, density));
    return layers;
  }

  @Override
  public boolean outdated() {
    return !mode.caption().equals(modeCaption);
  }

  @Override
  public Optional<Raster> retinalImage() {
    return seen.filter(picture -> retinal);
  }
}
