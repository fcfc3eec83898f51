package fovlight.internal.render;

import fovlight.internal.display.ApertureArray;
import fovlight.internal.display.Display;
import fovlight.internal.display.Flat;
import fovlight.internal.display.Multiview;
import fovlight.internal.display.Overlay;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.flat.FlatPipeline;
import fovlight.internal.render.lightfield.LightFieldPipeline;
import fovlight.internal.render.multiview.MultiviewPipeline;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.scene.build.DisplayShape;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The table of all that rendering chooses by the kind of display. Optics are in {@link Overlay}.
 */
public final class DisplayKinds {
  /**
   * One row of the table.
   *
   * @param methods the default comes first
   * @param savings those that the live keys set, unless the user has chosen others
   * @param savesByDefault whether they start at their medium levels, as Swafford et al. timed them
   * @param usualPupilMm for when none is tracked or given: that of the method's paper
   * @param hasScreenSpaceStages whether blur, a lower resolution and screen-space occlusion apply
   * @param tracesEveryRay whether no method reconstructs any pixel
   */
  public record Kind(
      List<Method> methods,
      Set<PeripheralLod> savings,
      boolean savesByDefault,
      double usualPupilMm,
      boolean hasScreenSpaceStages,
      boolean tracesEveryRay,
      Function<RenderContext, FramePipeline> pipeline) {
    /** What a run uses when no option is given. */
    public MethodSettings usual() {
      Map<PeripheralLod, Double> levels = new EnumMap<>(PeripheralLod.class);
      if (savesByDefault) {
        savings.forEach(saving -> levels.put(saving, saving.medium));
      }
      return MethodSettings.of(methods.get(0)).withFoveation(PeripherySettings.saving(levels));
    }
  }

  private static final Map<Class<? extends Overlay>, Kind> TABLE =
      Map.of(
          ApertureArray.class,
              new Kind(
                  List.of(Method.FOVEATED, Method.PAPER, Method.UNIFORM, Method.FULL),
                  Set.of(PeripheralLod.TERRAIN, PeripheralLod.RELIEF),
                  /* savesByDefault= */ false,
                  EyeState.DEFAULT_PUPIL_MM,
                  /* hasScreenSpaceStages= */ false,
                  /* tracesEveryRay= */ false,
                  LightFieldPipeline::new),
          Flat.class,
              new Kind(
                  List.of(Method.FOVEATED, Method.HYBRID, Method.UNIFORM, Method.FULL),
                  Set.of(PeripheralLod.RESOLUTION, PeripheralLod.TERRAIN, PeripheralLod.RELIEF),
                  /* savesByDefault= */ true,
                  /* usualPupilMm= */ 4.49,
                  /* hasScreenSpaceStages= */ true,
                  /* tracesEveryRay= */ false,
                  FlatPipeline::new),
          Multiview.class,
              new Kind(
                  List.of(Method.FOVEATED, Method.FULL),
                  Set.of(PeripheralLod.TERRAIN, PeripheralLod.RELIEF),
                  /* savesByDefault= */ false,
                  EyeState.DEFAULT_PUPIL_MM,
                  /* hasScreenSpaceStages= */ false,
                  /* tracesEveryRay= */ true,
                  render -> new MultiviewPipeline(render, (Multiview) render.display().overlay())));

  private DisplayKinds() {}

  public static Kind of(Display display) {
    return TABLE.entrySet().stream()
        .filter(row -> row.getKey().isInstance(display.overlay()))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  static FramePipeline stages(RenderContext render) {
    return of(render.display()).pipeline().apply(render);
  }

  public static List<Method> methods(Display display) {
    return of(display).methods();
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
        extent.widthMm(),
        extent.heightMm(),
        display.eyebox().distanceMm(),
        display.overlay().sharpDioptres(display));
  }
}
