package fovlight.internal.render.pipeline;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.KernelMacros;
import fovlight.internal.render.device.MaterialBuffers;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What the stages of every kind of display work with. */
public record RenderContext(
    Context context,
    Display display,
    Scene scene,
    RenderOptions options,
    int lanes,
    SceneBuffers sceneBuffers,
    ResponseTables responses,
    Set<Bound> ignoredBounds) {
  private static final int CPU_WORKERS = 256;
  private static final int GPU_WORKERS = 8192;

  /** Builds a file of kernels, which may trace, shade and write the canvas. */
  public Program build(String file, Map<String, Object> ownMacros) {
    Map<String, Object> macros = new HashMap<>(KernelMacros.macros(lanes, options));
    macros.putAll(MaterialBuffers.macros(scene, options.shading()));
    macros.putAll(ownMacros);
    return context.build(file, macros);
  }

  /** Poses the scene for a frame, and gives its terrain the detail that the gaze calls for. */
  public void prepare(FrameRequest request) {
    sceneBuffers.pose(request.timeS());
    sceneBuffers.refine(WindowRecord.of(display, request));
  }

  /** Work-items for a kernel that loops with FOR_MY_JOBS. */
  public int workers() {
    return workers(context);
  }

  public static int workers(Context context) {
    return context.device().computeUnits() * (context.device().isGpu() ? GPU_WORKERS : CPU_WORKERS);
  }
}
