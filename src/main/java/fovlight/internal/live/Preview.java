package fovlight.internal.live;

import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.io.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaGrid;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.render.FrameRequest;
import fovlight.internal.render.Renderer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector3d;

/** The simulated retinal image, over a bar with help and a map of where the rays went. */
final class Preview implements Output {
  private static final int PICTURE_WIDTH_PX = 1158;
  private static final int MOST_PICTURE_HEIGHT_PX = 720;
  private static final int BAR_HEIGHT_PX = 148;
  private static final int MAP_WIDTH_PX = 250;
  private static final int BAR_WIDTH_PX = PICTURE_WIDTH_PX - MAP_WIDTH_PX;
  private static final double DIOPTRES_A_NOTCH = 0.15;
  private static final double FOVEA_DEG = 5;
  private static final int RING_DOTS = 90;

  private final Display display;
  private final Renderer renderer;
  private final RetinaSimulator retina;
  private final Buffer canvas;
  private final int barTop;
  private final double mostDioptres;
  private double focusDioptres;
  private Optional<Raster> seen = Optional.empty();

  Preview(Display display, Windows windows, Context context, Renderer renderer) {
    this.display = display;
    this.renderer = renderer;
    retina = new RetinaSimulator(context, display, RetinaSimulator.PREVIEW_SAMPLES);
    canvas = renderer.newCanvas();
    barTop = retina.grid().heightPx();
    focusDioptres = 1000 / display.eyebox().distanceMm();
    mostDioptres = Math.max(10, 3 * focusDioptres);
    glfwSetScrollCallback(
        windows.first().handle,
        (window, sideways, notches) ->
            focusDioptres =
                Math.max(0, Math.min(mostDioptres, focusDioptres - notches * DIOPTRES_A_NOTCH)));
  }

  static Windows openWindow(Display display) {
    Tile picture = pictureTile(display);
    Area bar = new Area(0, picture.area().height(), PICTURE_WIDTH_PX, BAR_HEIGHT_PX);
    Windows windows =
        Windows.ordinary(
            "Fovlight preview", List.of(picture, new Tile(bar, 0, 0, picture.bottomPx())));
    Raster waiting = Lettering.of("Preparing the kernels. The first start takes longest.", 2);
    Windows.await(
        windows.show(
            List.of(
                Picture.Layer.of(Raster.blank(picture.area().width(), bar.top())),
                Picture.Layer.of(Raster.blank(bar.width(), bar.height()), 0, bar.top()),
                Picture.Layer.of(waiting, 0, bar.top()))));
    return windows;
  }

  private static Tile pictureTile(Display display) {
    RetinaGrid grid = RetinaGrid.of(display);
    double zoom =
        Math.min(
            (double) PICTURE_WIDTH_PX / grid.widthPx(),
            (double) MOST_PICTURE_HEIGHT_PX / grid.heightPx());
    int width = Math.max(1, (int) Math.round(grid.widthPx() * zoom));
    int height = Math.max(1, (int) Math.round(grid.heightPx() * zoom));
    Area area = new Area(0, 0, grid.widthPx(), grid.heightPx());
    return new Tile(area, 0, (PICTURE_WIDTH_PX - width) / 2, 0, width, height);
  }

  /** The mouse as the gaze. Off the picture it stays where it was, at first in the middle. */
  static GazeSource mouse(Display display, Windows windows) {
    Tile tile = pictureTile(display);
    Vector2d point = new Vector2d(0.5);
    return nowNs -> {
      Vector2d at =
          windows
              .first()
              .cursorPx()
              .sub(tile.leftPx(), tile.topPx())
              .div(tile.widthPx(), tile.heightPx());
      if (Math.min(at.x, at.y) >= 0 && Math.max(at.x, at.y) <= 1) {
        point.set(at.x, 1 - at.y);
      }
      return Gaze.exactly(point);
    };
  }

  @Override
  public Buffer nextCanvas() {
    return canvas;
  }

  @Override
  public List<Picture.Layer> compose(FrameRequest request, boolean showDensity, String status) {
    Eyebox at = Objects.requireNonNullElse(request.eyebox(), display.eyebox());
    retina.look(canvas, new Eye(at.xMm(), at.yMm(), at.distanceMm(), request.gaze().pupilMm()));
    seen = Optional.of(retina.focusAt(1000 / focusDioptres));
    Raster picture = seen.get().copy();
    Raster density = renderer.plan().density();
    if (showDensity) {
      Rasters.tint(picture, density);
    }
    if (request.gaze().tracked() && !status.isEmpty()) {
      ringFovea(picture, request, at);
    }
    double zoom =
        Math.min(
            (double) MAP_WIDTH_PX / density.widthPx(), (double) BAR_HEIGHT_PX / density.heightPx());
    Raster map =
        Rasters.resized(
            density, (int) (density.widthPx() * zoom), (int) (density.heightPx() * zoom));
    return List.of(
        Picture.Layer.of(picture),
        Picture.Layer.of(Raster.blank(PICTURE_WIDTH_PX, BAR_HEIGHT_PX), 0, barTop),
        Picture.Layer.of(Lettering.of(caption(status), 2), 0, barTop),
        Picture.Layer.of(map, BAR_WIDTH_PX, barTop));
  }

  private String caption(String status) {
    String focus =
        focusDioptres < 1e-6
            ? "infinity"
            : String.format(Locale.ROOT, "%.0f mm (%.2f D)", 1000 / focusDioptres, focusDioptres);
    return "Mouse: gaze. The map at the right is bright where rays are dense.\nWheel: focus, now "
        + focus
        + "\n"
        + Controls.HELP
        + "\n"
        + status;
  }

  /** Dots on the cone of the fovea, where it cuts the display. */
  private void ringFovea(Raster picture, FrameRequest request, Eyebox eye) {
    RetinaGrid grid = retina.grid();
    Vector2d gazeMm = display.gazePointMm(request.gaze().x(), request.gaze().y());
    double toPanelMm = eye.distanceMm() + display.opticalGapMm();
    Vector3d axis = new Vector3d(gazeMm.x - eye.xMm(), gazeMm.y - eye.yMm(), toPanelMm).normalize();
    Vector3d ray =
        new Vector3d(0, 1, 0)
            .cross(axis)
            .normalize(Math.tan(Math.toRadians(FOVEA_DEG + request.gaze().marginDeg())))
            .add(axis);
    for (int dot = 0; dot < RING_DOTS; dot++) {
      ray.rotateAxis(2 * Math.PI / RING_DOTS, axis.x, axis.y, axis.z);
      double reach = eye.distanceMm() / ray.z;
      long column = Math.round((eye.xMm() + ray.x * reach - grid.leftMm()) / grid.stepMm());
      long row = Math.round((grid.topMm() - eye.yMm() - ray.y * reach) / grid.stepMm());
      if (column >= 0 && column < picture.widthPx() && row >= 0 && row < picture.heightPx()) {
        picture.set((int) column, (int) row, dot % 2 == 0 ? -1 : Raster.opaque(0, 0, 0));
      }
    }
  }

  @Override
  public Optional<Raster> retinalImage() {
    return seen;
  }
}
