package fovlight.internal.render.device;

import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.bvh.Bvh;
import java.util.HashMap;
import java.util.Map;

/** The constants and records that tracing, shading and the canvas take from the host. */
public final class KernelMacros {
  private KernelMacros() {}

  public static Map<String, Object> macros(int lanes, RenderOptions options) {
    Map<String, Object> macros = new HashMap<>();
    macros.put("LANES", lanes);
    macros.put("MAX_BVH_DEPTH", Bvh.MAX_DEPTH);
    macros.put("MIP_LEVELS", MipMaps.LEVELS);
    for (PeripheralLod saving : PeripheralLod.values()) {
      macros.put("FOVEAL_" + saving.name(), saving.foveal + "f");
    }
    macros.put("DECLARE_BVH_NODE", Bvh.NODE_DECLARATION);
    macros.put("DECLARE_TRIANGLE", TrianglePacker.TRIANGLE.declaration());
    macros.put("DECLARE_TRIANGLE_ATTRIBUTES", TrianglePacker.SURFACE.declaration());
    macros.put("WORD_OF_UV", TrianglePacker.UV_WORD);
    macros.put("WORD_OF_CORNER_COLOURS", TrianglePacker.COLOUR_WORD);
    macros.put("DECLARE_MATERIAL_RECORD", MaterialBuffers.MATERIAL.declaration());
    macros.put("DECLARE_LIGHT_RECORD", MaterialBuffers.LIGHT.declaration());
    macros.put("DECLARE_WINDOW_RECORD", new Struct<>(WindowRecord.class).declaration());
    macros.put("DECLARE_SHADING_PARAMS", new Struct<>(ShadingParams.class).declaration());
    // Sample counts reach the kernels as data, so that changing one compiles nothing.
    macros.put("DECLARE_INTEGRATOR_PARAMS", MaterialBuffers.INTEGRATOR.declaration());
    macros.put("MAX_BOUNCES", Shading.MAX_BOUNCES);
    macros.put("WORD_OF_REFLECTION", MaterialBuffers.MATERIAL.wordOf("reflection"));
    macros.put("WORD_OF_TRANSMISSION", MaterialBuffers.MATERIAL.wordOf("transmission"));
    macros.put("WORD_OF_RELIEF", MaterialBuffers.MATERIAL.wordOf("reliefDepth"));
    CanvasFormat format = options.format();
    macros.put("RESPONSE_STEPS", ResponseTables.STEPS);
    macros.put("MAX_LIGHT", (format == CanvasFormat.LIGHT ? Half.MAX : 1.0f) + "f");
    macros.put("DEEP_CANVAS", format == CanvasFormat.CODES_8 ? 0 : 1);
    macros.put("LINEAR_CANVAS", format == CanvasFormat.LIGHT ? 1 : 0);
    return macros;
  }
}
