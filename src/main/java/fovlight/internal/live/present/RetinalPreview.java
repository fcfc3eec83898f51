package fovlight.internal.live.present;

import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaGrid;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.window.RasterDrawing;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** The simulated retinal image of a light field, with the mouse's wheel as the eye's focus. */
final class RetinalPreview implements PreviewMode {
  private static final double DIOPTRES_A_NOTCH = 0.15;
  private static final double FOVEA_DEG = 5;
  private static final int RING_DOTS = 90;

  /** A tracked pupil's size always wavers, and a new size means a whole new retinal image. */
  private static final double PUPIL_DEAD_BAND_MM = 0.25;

  private final Display display;
  private final Context context;
  private final DoubleSupplier focusDioptres;
  private final RetinaSimulator retina;
  private @Nullable Eye looking;
  private @Nullable Raster seen;
  private double seenDioptres;

  RetinalPreview(Display display, Windows windows, Context context) {
    this(display, context, wheelFocus(display, windows));
  }

  private RetinalPreview(Display display, Context context, DoubleSupplier focusDioptres) {
    this.display = display;
    this.context = context;
    this.focusDioptres = focusDioptres;
    retina = new RetinaSimulator(context, display, RetinaSimulator.PREVIEW_SAMPLES);
  }

  private static DoubleSupplier wheelFocus(Display display, Windows windows) {
    double[] dioptres = {1000 / display.eyebox().distanceMm()};
    double most = Math.max(10, 3 * dioptres[0]);
    glfwSetScrollCallback(
        windows.first().handle,
        (window, sideways, notches) ->
            dioptres[0] = Math.max(0, Math.min(most, dioptres[0] - notches * DIOPTRES_A_NOTCH)));
    return () -> dioptres[0];
  }

  @Override
  public Raster see(Buffer canvas, List<Area> changed, FrameRequest request) {
    double pupilMm = request.gaze().pupilMm();
    if (looking != null && Math.abs(pupilMm - looking.pupilMm()) < PUPIL_DEAD_BAND_MM) {
      pupilMm = looking.pupilMm();
    }
    Eye eye = eye(eyebox(request), pupilMm);
    if (!eye.equals(looking)) {
      looking = eye;
      retina.look(canvas, eye);
    } else if (!changed.isEmpty()) {
      retina.lookAgain(canvas, changed);
    } else if (seen != null && seenDioptres == focusDioptres.getAsDouble()) {
      return seen;
    }
    seenDioptres = focusDioptres.getAsDouble();
    seen = retina.focusAt(1000 / seenDioptres);
    return seen;
  }

  @Override
  public Raster see(Raster canvas) {
    looking = null;
    retina.look(canvas, eye(display.eyebox(), EyeState.DEFAULT_PUPIL_MM));
    return retina.focusAt(1000 / focusDioptres.getAsDouble());
  }

  @Override
  public PreviewMode twin() {
    return new RetinalPreview(display, context, focusDioptres);
  }

  private Eyebox eyebox(FrameRequest request) {
    return Objects.requireNonNullElse(request.eyebox(), display.eyebox());
  }

  private static Eye eye(Eyebox at, double pupilMm) {
    return new Eye(at.xMm(), at.yMm(), at.distanceMm(), pupilMm);
  }

  /** Dots on the cone of the fovea, where it cuts the display. */
  @Override
  public void ring(Raster picture, FrameRequest request) {
    Eyebox eye = eyebox(request);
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
      double column = (eye.xMm() + ray.x * reach - grid.leftMm()) / grid.stepMm();
      double row = (grid.topMm() - eye.yMm() - ray.y * reach) / grid.stepMm();
      RasterDrawing.dot(picture, column + 0.5, row + 0.5, dot, 1);
    }
  }

  @Override
  public String caption() {
    double dioptres = focusDioptres.getAsDouble();
    return "Wheel: focus, now "
        + (dioptres < 1e-6
            ? "infinity"
            : String.format(Locale.ROOT, "%.0f mm (%.2f D)", 1000 / dioptres, dioptres));
  }
}
