package fovlight.internal.render.device;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.PeripheralLod;
import java.util.Objects;
import org.joml.Matrix4x3d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A frame's foveal window as seen from scene space, and the levels outside it. See
 * kernels/shading/window.cl. For a point's offset q from the eye, q . ahead is its depth in eye
 * distances, and (q . right, q . up) / depth is its place on the display, in pixels from the gaze.
 */
public record WindowRecord(
    Vector3dc eye,
    Vector3dc ahead,
    Vector3dc right,
    Vector3dc up,
    double innerPx,
    double borderPx,
    double occlusionSamples,
    double terrainLevel,
    double reliefSteps) {
  private static final double MIN_BORDER_PX = 0.01;

  public static WindowRecord of(Display display, FrameRequest request) {
    Eyebox eyebox = Objects.requireNonNullElse(request.eyebox(), display.eyebox());
    Matrix4x3d toScene = request.view().displayToScene(display.eyebox().distanceMm());
    double perSquare = 1 / toScene.transformDirection(new Vector3d(1, 0, 0)).lengthSquared();
    double pixelsPerMm = 1 / display.pixelPitchMm();
    Vector2d gazeMm = display.gazePointMm(request.gaze().x(), request.gaze().y());
    Vector2d slope = gazeMm.sub(eyebox.xMm(), eyebox.yMm()).div(eyebox.distanceMm());
    FovealWindow window = request.foveation().window();
    return new WindowRecord(
        toScene.transformPosition(new Vector3d(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm())),
        toScene.transformDirection(new Vector3d(0, 0, -perSquare / eyebox.distanceMm())),
        toScene.transformDirection(new Vector3d(1, 0, slope.x).mul(perSquare * pixelsPerMm)),
        toScene.transformDirection(new Vector3d(0, 1, slope.y).mul(perSquare * pixelsPerMm)),
        window.innerRadiusPx(pixelsPerMm, eyebox.distanceMm(), request.gaze().marginDeg()),
        Math.max(MIN_BORDER_PX, window.borderPx()),
        request.peripheral(PeripheralLod.OCCLUSION),
        request.peripheral(PeripheralLod.TERRAIN),
        request.peripheral(PeripheralLod.RELIEF));
  }
}
