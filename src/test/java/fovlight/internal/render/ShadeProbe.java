package fovlight.internal.render;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.device.KernelMacros;
import fovlight.internal.render.device.MaterialBuffers;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Shades chosen rays through points of the display's plane, and gives the result unrounded. */
final class ShadeProbe {
  private static final Map<Map<String, Object>, Program> PROGRAMS = new HashMap<>();

  record Seen(Vector3d colour, Vector3d normal, double gloss) {}

  final Sets set = new Sets();
  Shading shading = Shading.PLAIN;
  int lanes = Sets.CONTEXT.device().preferredLanes();
  double stepMm = 0.001;
  boolean mirrorsSeeSky;

  /** From the origin of every ray to the display. */
  Vector3dc direction = new Vector3d(0, 0, -300);

  /** The window reaches 23.6 mm from the display's centre, and its border 5.2 mm more. */
  Map<PeripheralLod, Double> savings = Map.of();

  /** Rays through x = first, first + step and so on. */
  List<Seen> along(double firstMm, double apartMm, int count) {
    return through(
        IntStream.range(0, count)
            .mapToObj(i -> new Vector3d(firstMm + i * apartMm, 0, 0))
            .toList());
  }

  Seen at(double xMm) {
    return along(xMm, 0, 1).get(0);
  }

  /** The reds of rays that differ only in y, and so in their noise. */
  double[] reds(double xMm, int count) {
    return through(
            IntStream.range(0, count).mapToObj(i -> new Vector3d(xMm, i * 0.002, 0)).toList())
        .stream()
        .mapToDouble(seen -> seen.colour.x)
        .toArray();
  }

  private List<Seen> through(List<Vector3d> points) {
    int count = (points.size() + 15) / 16 * 16;
    float[] planes = new float[6 * count];
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        planes[axis * count + i] =
            (float) (points.get(i % points.size()).get(axis) - direction.get(axis));
        planes[(3 + axis) * count + i] = (float) direction.get(axis);
      }
    }
    Scene scene =
        new Scene(
            set.meshes,
            set.materials,
            set.textures,
            new Lighting(set.lights, set.ambient, Rgb.BLACK, mirrorsSeeSky),
            Sets.VIEW,
            set.motion);
    RenderOptions options = new RenderOptions(shading, RenderOptions.PLAIN.format(), false);
    Map<String, Object> macros = KernelMacros.macros(lanes, options);
    macros.putAll(MaterialBuffers.macros(scene, shading));
    Program program = PROGRAMS.computeIfAbsent(macros, m -> Sets.CONTEXT.build("test_shade.cl", m));
    try (SceneBuffers buffers = new SceneBuffers(Sets.CONTEXT, scene, options);
        Buffer look = Sets.CONTEXT.upload("look", look(scene));
        Buffer in = Sets.CONTEXT.upload("rays", planes);
        Buffer out = Sets.CONTEXT.allocate("shades", 28L * count)) {
      program.kernel("shade_rays").launch("test", 8, look, buffers.arguments(), in, out, count);
      float[] words = out.readFloats(7 * count);
      Sets.CONTEXT.finish();
      return IntStream.range(0, points.size())
          .mapToObj(
              i ->
                  new Seen(
                      triple(words, i, count),
                      triple(words, 3 * count + i, count),
                      words[6 * count + i]))
          .toList();
    }
  }

  private int[] look(Scene scene) {
    FrameRequest request =
        Sets.request(Method.FOVEATED).withFoveation(PeripherySettings.saving(savings));
    WindowRecord window = WindowRecord.of(Sets.SMALL, request);
    ShadingParams look =
        ShadingParams.of(
            scene, window, new Vector3d(stepMm, 0, 0), new Vector3d(0, stepMm, 0), 0.04);
    return new Struct<>(ShadingParams.class).pack(List.of(look));
  }

  private static Vector3d triple(float[] words, int first, int stride) {
    return new Vector3d(words[first], words[first + stride], words[first + 2 * stride]);
  }
}
