package fovlight.internal.render;

import fovlight.internal.display.Display;
import fovlight.internal.display.Multiview;
import fovlight.internal.display.MultiviewFigures;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.flat.FlatPipeline;
import fovlight.internal.render.lightfield.LightFieldPipeline;
import fovlight.internal.render.multiview.MultiviewPipeline;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.build.DisplayShape;
import java.util.List;

/** All that rendering chooses by a display's overlay. */
public final class DisplayKinds {
  /** On a flat monitor, the depth range that stereo viewing finds comfortable. */
  private static final double FLAT_DIOPTRES = 0.6;

  private DisplayKinds() {}

  static FramePipeline stages(RenderContext render) {
    if (render.display().overlay() instanceof Multiview multiview) {
      return new MultiviewPipeline(render, multiview);
    }
    return render.display().isFlat() ? new FlatPipeline(render) : new LightFieldPipeline(render);
  }

  public static List<Method> methods(Display display) {
    if (display.overlay() instanceof Multiview) {
      return List.of(Method.FOVEATED, Method.FULL);
    }
    return display.isFlat()
        ? List.of(Method.FOVEATED, Method.HYBRID, Method.UNIFORM, Method.FULL)
        : List.of(Method.FOVEATED, Method.PAPER, Method.UNIFORM, Method.FULL);
  }

  public static void requireMethod(Display display, Method method) {
    if (!methods(display).contains(method)) {
      throw new BadInputException(
          display.name()
              + ": "
              + display.overlay().description()
              + " has no method "
              + method
              + "; it has "
              + String.join(", ", methods(display).stream().map(Method::toString).toList()));
    }
  }

  static DisplayShape shapeOf(Display display) {
    Display.Extent extent = display.extent();
    return new DisplayShape(
        extent.widthMm(), extent.heightMm(), display.eyebox().distanceMm(), sharpDioptres(display));
  }

  private static double sharpDioptres(Display display) {
    double distanceMm = display.eyebox().distanceMm();
    if (display.overlay() instanceof Multiview multiview) {
      return 1000
          * new MultiviewFigures(display, multiview).sharpDepthMm()
          / (distanceMm * distanceMm);
    }
    // Farther from the barrier than this, neighbouring views lie more than a pinhole apart.
    return display.isFlat()
        ? FLAT_DIOPTRES
        : 1000 * display.array().pitchMm() / distanceMm / display.viewSpacingMm();
  }
}
