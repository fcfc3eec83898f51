package fovlight.internal.render;

import fovlight.internal.scene.Bvh;
import java.util.HashMap;
import java.util.Map;

/** The constants and records that the kernels take from the host. */
final class Kernels {
  static final double FOVEA_DEG = 5;

  /** Anything nearer than a sixteenth of the eyebox's distance is reconstructed as that near. */
  private static final double MOST_NEARNESS = 15.9375;

  private Kernels() {}

  static Map<String, Object> macros(int lanes) {
    Map<String, Object> macros = new HashMap<>();
    macros.put("LANES", lanes);
    macros.put("FOVEA_DEG", FOVEA_DEG + "f");
    macros.put("MOST_NEARNESS", MOST_NEARNESS + "f");
    macros.put("MOST_TREE_DEPTH", Bvh.MOST_DEPTH);
    macros.put("MIP_LEVELS", MipMaps.LEVELS);
    macros.put("BLOCK_PX", PanelBuffers.BLOCK_PX);
    macros.put("RESPONSE_STEPS", PanelBuffers.RESPONSE_STEPS);
    macros.put("PROBE_TILES", Lattice.PROBE_TILES);
    for (Method method : Method.values()) {
      macros.put("METHOD_" + method.name(), code(method));
    }
    macros.put("DECLARE_FRAME_RECORD", DeviceRecords.FRAME.declaration());
    macros.put("DECLARE_MATERIAL_RECORD", DeviceRecords.MATERIAL.declaration());
    macros.put("DECLARE_LIGHT_RECORD", DeviceRecords.LIGHT.declaration());
    macros.put("DECLARE_PANEL_RECORD", DeviceRecords.PANEL.declaration());
    macros.put("DECLARE_BLOCK_RECORD", DeviceRecords.BLOCK.declaration());
    macros.put("DECLARE_TILE_RECORD", DeviceRecords.TILE.declaration());
    macros.put("DECLARE_BLOCK_PLAN", DeviceRecords.BLOCK_PLAN.declaration());
    macros.put("DECLARE_COUNTERS", DeviceRecords.COUNTERS.declaration());
    return macros;
  }

  @SuppressWarnings("EnumOrdinal") // The kernels get the same numbers, as macros.
  static int code(Method method) {
    return method.ordinal();
  }
}
