package fovlight.internal.render.multiview;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Multiview;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.FrameRequest;
import org.joml.Matrix4x3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * One frame of a Looking Glass, in scene space. See kernels/multiview/multiview.cl.
 *
 * @param sideways to the right, and as long as the eye's distance
 * @param right with {@code down}, from one pixel of a view to the next
 * @param cone in radians; negative if views run from right to left
 * @param width with {@code height}, one view's pixels
 */
record MultiviewRecord(
    Vector3dc eye,
    Vector3dc sideways,
    Vector3dc toFirstPixel,
    Vector3dc right,
    Vector3dc down,
    ShadingParams shading,
    double cone,
    int width,
    int height,
    int response) {

  /** All views show at once, so a viewer's eyebox and pupil change nothing. */
  static MultiviewRecord of(RenderContext render, Multiview multiview, FrameRequest request) {
    Display display = render.display();
    Eyebox eyebox = display.eyebox();
    Display.Extent screen = display.extent();
    int width = multiview.viewWidthPx(display);
    int height = multiview.viewHeightPx(display);
    boolean inverted = multiview.invertsViews();
    double rightMm = screen.widthMm() / width;
    double downMm = (multiview.flipsY() ? 1 : -1) * screen.heightMm() / height;
    Vector3d eyeMm = new Vector3d(eyebox.xMm(), eyebox.yMm(), eyebox.distanceMm());
    Vector3d firstMm = new Vector3d(rightMm * (1 - width) / 2, downMm * (1 - height) / 2, 0);

    Matrix4x3d toScene = request.view().displayToScene(eyebox.distanceMm());
    double cone = Math.toRadians(multiview.viewConeDeg());
    double detailMm = multiview.detailMm(display);
    double detailUpMm = multiview.detailHeightMm(display);
    return new MultiviewRecord(
        toScene.transformPosition(eyeMm, new Vector3d()),
        toScene.transformDirection(new Vector3d(eyebox.distanceMm(), 0, 0)),
        toScene.transformDirection(firstMm.sub(eyeMm)),
        toScene.transformDirection(new Vector3d(rightMm, 0, 0)),
        toScene.transformDirection(new Vector3d(0, downMm, 0)),
        ShadingParams.of(
            render.scene(),
            WindowRecord.of(display, request),
            toScene.transformDirection(new Vector3d(detailMm, 0, 0)),
            toScene.transformDirection(new Vector3d(0, detailUpMm, 0)),
            cone),
        inverted ? -cone : cone,
        width,
        height,
        render.responses().startOf(display.panels().get(0)));
  }
}
