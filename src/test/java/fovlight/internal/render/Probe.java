package fovlight.internal.render;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.KernelMacros;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.RenderOptions;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Shoots single rays at a scene in device memory. */
public final class Probe {
  // The same source as one of TraversalTest's, so the driver compiles it once.
  private static final Program PROGRAM =
      Sets.CONTEXT.build("test_traverse.cl", KernelMacros.macros(1, RenderOptions.PLAIN));

  private Probe() {}

  /** A ray that reaches {@code to} at t = 1. */
  public record Shot(Vector3dc from, Vector3dc to) {}

  /** A window from {@code eye} straight down, with x to the right and 100 px to a unit at y = 0. */
  public static WindowRecord fromAbove(
      Vector3dc eye, double innerPx, double borderPx, double level) {
    return new WindowRecord(
        eye,
        new Vector3d(0, -1 / eye.y(), 0),
        new Vector3d(100, 0, 0),
        new Vector3d(0, 0, -100),
        innerPx,
        borderPx,
        PeripheralLod.OCCLUSION.foveal,
        level,
        PeripheralLod.RELIEF.foveal);
  }

  /** Each ray's nearest t; infinite for a miss. */
  public static double[] trace(SceneBuffers scene, List<Shot> shots) {
    int count = shots.size();
    float[] planes = new float[6 * count];
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        float from = (float) shots.get(i).from().get(axis);
        planes[axis * count + i] = from;
        planes[(3 + axis) * count + i] = (float) (shots.get(i).to().get(axis) - from);
      }
    }
    try (Buffer in = Sets.CONTEXT.upload("rays", planes);
        Buffer out = Sets.CONTEXT.allocate("hits", 16L * count)) {
      PROGRAM.kernel("hits").launch("test", 8, scene.arguments(), in, out, count);
      int[] words = out.readInts(2 * count);
      Sets.CONTEXT.finish();
      double[] ts = new double[count];
      for (int i = 0; i < count; i++) {
        ts[i] = words[count + i] < 0 ? Double.POSITIVE_INFINITY : Float.intBitsToFloat(words[i]);
      }
      return ts;
    }
  }
}
