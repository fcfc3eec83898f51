package fovlight.internal.live.present;

import fovlight.internal.display.Display;
import fovlight.internal.display.Overlay;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.RasterDrawing;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The canvas itself, for a display that gives no focus cues. */
final class CanvasPreview implements PreviewMode {
  private static final double DOT_SPACING_PX = 3;
  private static final int MAX_DOTS = 20_000;

  private final Display display;
  private final Area size;

  /** The part of the canvas that covers the screen once: all of it, or a quilt's middle view. */
  private final Area view;

  /** Above 1 where that part is wider than the screen's shape. */
  private final double stretch;

  private final @Nullable Context context;
  private @Nullable CanvasReader reader;
  private Raster seen;

  CanvasPreview(Display display, @Nullable Context context) {
    this.context = context;
    this.display = display;
    size = PreviewWindow.pictureTile(display).area();
    seen = Raster.blank(size.width(), size.height());
    Overlay.CentralView central = display.overlay().centralView(display);
    view = central.area();
    stretch = central.stretch();
  }

  @Override
  public Raster see(Buffer canvas, List<Area> changed, FrameRequest request) {
    if (reader == null) {
      reader = new CanvasReader(Objects.requireNonNull(context), display);
    }
    if (!changed.isEmpty()) {
      seen = RasterDrawing.refiltered(reader.read(canvas, changed), changed, seen);
    }
    return seen;
  }

  @Override
  public PreviewMode twin() {
    return new CanvasPreview(display, context);
  }

  @Override
  public Raster see(Raster canvas) {
    return RasterDrawing.filtered(canvas, size.width(), size.height());
  }

  /** The foveal window, and more thinly the far edge of its border. */
  @Override
  public void ring(Raster picture, FrameRequest request) {
    FovealWindow window = request.foveation().window();
    double distanceMm = Objects.requireNonNullElse(request.eyebox(), display.eyebox()).distanceMm();
    double innerPx =
        window.innerRadiusPx(1 / display.pixelPitchMm(), distanceMm, request.gaze().marginDeg());
    circle(picture, request, innerPx, DOT_SPACING_PX);
    circle(picture, request, innerPx + window.borderPx(), 4 * DOT_SPACING_PX);
  }

  private void circle(Raster picture, FrameRequest request, double canvasPx, double spacingPx) {
    double zoom = (double) picture.widthPx() / display.widthPx();
    double x = zoom * (view.left() + request.gaze().x() * view.width());
    double y = zoom * (view.top() + (1 - request.gaze().y()) * view.height());
    double radiusPx = zoom * canvasPx;
    int dots = (int) Math.min(MAX_DOTS, 2 * Math.ceil(Math.PI * radiusPx / spacingPx));
    for (int dot = 0; dot < dots; dot++) {
      double turnRad = 2 * Math.PI * dot / dots;
      RasterDrawing.dot(
          picture,
          x + stretch * radiusPx * Math.cos(turnRad),
          y + radiusPx * Math.sin(turnRad),
          dot,
          2);
    }
  }

  @Override
  public String caption() {
    return "The canvas, at "
        + Math.round(100.0 * size.width() / display.widthPx())
        + "% of its size";
  }
}
