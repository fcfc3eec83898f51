package fovlight.internal.render.flat;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.flat.FlatRecords.HybridRecord;
import fovlight.internal.render.flat.FlatRecords.LensRecord;
import fovlight.internal.render.flat.FlatRecords.ScreenRecord;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import java.util.Objects;
import org.joml.Matrix4x3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Works out a flat frame's budget and geometry in the kernels' terms. */
final class FlatFrame {
  final ShadingParams shading;
  final FlatLayout layout;
  final @Nullable HybridPlan hybrid;
  final boolean occludes;
  private final FrameRequest request;
  private final double distanceMm;
  private final Vector3dc toScreen;
  private final int response;

  FlatFrame(RenderContext render, FrameRequest request) {
    this.request = request;
    Display display = render.display();
    Eyebox eye = Objects.requireNonNullElse(request.eyebox(), display.eyebox());
    Matrix4x3d toScene = request.view().displayToScene(display.eyebox().distanceMm());
    double pitchMm = display.pixelPitchMm();
    distanceMm = eye.distanceMm();
    toScreen = toScene.transformDirection(new Vector3d(0, 0, -distanceMm));
    response = render.responses().startOf(display.panels().get(0));
    WindowRecord window = WindowRecord.of(display, request);
    shading =
        ShadingParams.of(
            render.scene(),
            window,
            toScene.transformDirection(new Vector3d(pitchMm, 0, 0)),
            toScene.transformDirection(new Vector3d(0, -pitchMm, 0)),
            0);
    FlatViewGeometry geometry = FlatViewGeometry.of(display, eye, request.gaze());
    boolean isHybrid = request.method() == Method.HYBRID;
    hybrid =
        isHybrid && request.gaze().tracked()
            ? new HybridPlan(geometry.onScreen(), request, distanceMm)
            : null;
    layout = hybrid != null ? hybrid.layout : layers(geometry, window, request);
    // Ray-traced occlusion, if on, applies the saving itself, so the screen-space pass is not
    // needed.
    occludes =
        !isHybrid
            && render.options().shading().occlusionSamples() == 0
            && request.foveation().periphery().containsKey(PeripheralLod.OCCLUSION);
  }

  private static FlatLayout layers(
      FlatViewGeometry geometry, WindowRecord window, FrameRequest request) {
    double asked = request.peripheral(PeripheralLod.RESOLUTION);
    double resolution =
        Math.max(PeripheralLod.RESOLUTION.least, asked * Math.sqrt(request.quality()));
    if (asked >= 1 || resolution >= 1) {
      return FlatLayout.everyPixel(geometry);
    }
    FlatLayout foveated = new FlatLayout(geometry, window.innerPx(), window.borderPx(), resolution);
    return request.method() == Method.UNIFORM
        ? FlatLayout.even(geometry, foveated.evenResolution())
        : foveated;
  }

  boolean isBlurred() {
    return request.foveation().blur() != null && request.gaze().tracked() && hybrid == null;
  }

  /** Whether the frame needs the depth under the gaze. */
  boolean hasFocus() {
    return isBlurred() || hybrid != null;
  }

  LensRecord blurLens(double focusDepth) {
    Blur blur = Objects.requireNonNull(request.foveation().blur());
    return BlurLens.of(blur, layout.geometry(), distanceMm, focusDepth, request.gaze().marginDeg());
  }

  ScreenRecord record(LensRecord lens, HybridRecord roulette) {
    int planeWords =
        FlatLayout.planeWordsTo(hybrid != null ? hybrid.grid.endWord() : layout.endWord());
    return layout.record(planeWords, response, toScreen, occludes, lens, roulette);
  }

  /** The record for kernels that only trace depths, and so need no layers. */
  ScreenRecord withoutSamples() {
    return layout.record(0, response, toScreen, false, LensRecord.NONE, HybridRecord.NONE);
  }
}
