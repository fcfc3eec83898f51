package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.FrameChange;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.RasterDrawing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The canvas as it is, under the ray density and the status if they are asked for. */
public final class PanelOutput implements LiveOutput {
  private static final int DENSITY_ZOOM = 3;

  private final Area whole;
  private final CanvasTransfer transfer;
  private final RayMap rays;
  private final StatusOverlay text;
  private @Nullable Raster density;
  private List<GlPicture.Layer> densityLayers = List.of();

  /** What now covers the canvas in the windows; null if they hold nothing of use. */
  private @Nullable List<GlPicture.Layer> shownOverlays;

  public PanelOutput(Display display, Renderer renderer, CanvasTransfer transfer) {
    this.transfer = transfer;
    whole = new Area(0, 0, display.widthPx(), display.heightPx());
    rays = new RayMap(display, renderer);
    text = new StatusOverlay(display);
  }

  @Override
  public Buffer nextCanvas() {
    return transfer.nextCanvas();
  }

  @Override
  public List<GlPicture.Layer> compose(FrameRequest request, FrameChange change, Extras extras) {
    rays.add(change);
    List<GlPicture.Layer> overlays =
        new ArrayList<>(extras.density() ? densityLayers() : List.of());
    overlays.addAll(text.layers(extras.status()));
    List<Area> stale = staleAreas(change, overlays);
    shownOverlays = overlays;
    if (stale.isEmpty()) {
      return List.of();
    }
    GlPicture.Layer canvas = new GlPicture.Layer(transfer.finished(stale), 0, 0);
    return Stream.concat(Stream.of(canvas), overlays.stream())
        .map(layer -> layer.within(stale))
        .toList();
  }

  private List<Area> staleAreas(FrameChange change, List<GlPicture.Layer> overlays) {
    if (shownOverlays == null || change.fresh()) {
      return List.of(whole);
    }
    List<Area> stale = new ArrayList<>(change.areas());
    if (!overlays.equals(shownOverlays)) {
      Stream.concat(shownOverlays.stream(), overlays.stream())
          .flatMap(layer -> layer.area().intersection(whole).stream())
          .distinct()
          .forEach(stale::add);
    }
    return stale;
  }

  private List<GlPicture.Layer> densityLayers() {
    Raster now = rays.picture();
    if (!now.equals(density)) {
      density = now;
      Raster large =
          RasterDrawing.resized(now, now.widthPx() * DENSITY_ZOOM, now.heightPx() * DENSITY_ZOOM);
      densityLayers = List.of(GlPicture.Layer.of(large, 0, whole.height() - large.heightPx()));
    }
    return densityLayers;
  }

  @Override
  public void invalidate() {
    shownOverlays = null;
  }
}
