package fovlight.internal.render.lightfield;

import fovlight.internal.opencl.Struct;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.request.Method;
import java.util.HashMap;
import java.util.Map;
import org.joml.Vector3dc;

/**
 * The records that the light-field kernels share with the host. Their OpenCL C is generated from
 * these.
 */
final class LightFieldRecords {
  static final Struct<FrameRecord> FRAME = new Struct<>(FrameRecord.class);
  static final Struct<PanelRecord> PANEL = new Struct<>(PanelRecord.class);
  static final Struct<BlockRecord> BLOCK = new Struct<>(BlockRecord.class);
  static final Struct<TileRecord> TILE = new Struct<>(TileRecord.class);
  static final Struct<BlockPlan> BLOCK_PLAN = new Struct<>(BlockPlan.class);
  static final Struct<Counters> COUNTERS = new Struct<>(Counters.class);

  static final double FOVEA_DEG = 5;

  /** Anything nearer than a sixteenth of the eyebox's distance is reconstructed as that near. */
  private static final double MAX_INVERSE_DEPTH = 15.9375;

  private LightFieldRecords() {}

  static Map<String, Object> macros() {
    Map<String, Object> macros = new HashMap<>();
    macros.put("FOVEA_DEG", FOVEA_DEG + "f");
    macros.put("MAX_INVERSE_DEPTH", MAX_INVERSE_DEPTH + "f");
    macros.put("BLOCK_PX", PanelBuffers.BLOCK_PX);
    macros.put("PROBE_TILES", Lattice.PROBE_TILES);
    for (Method method : Method.values()) {
      macros.put("METHOD_" + method.name(), code(method));
    }
    macros.put("DECLARE_FRAME_RECORD", FRAME.declaration());
    macros.put("DECLARE_PANEL_RECORD", PANEL.declaration());
    macros.put("DECLARE_BLOCK_RECORD", BLOCK.declaration());
    macros.put("DECLARE_TILE_RECORD", TILE.declaration());
    macros.put("DECLARE_BLOCK_PLAN", BLOCK_PLAN.declaration());
    macros.put("DECLARE_COUNTERS", COUNTERS.declaration());
    return macros;
  }

  @SuppressWarnings("EnumOrdinal") // The kernels get the same numbers, as macros.
  static int code(Method method) {
    return method.ordinal();
  }

  /** Lengths without a unit are in lattice steps, along the lattice's axes. */
  record FrameRecord(
      // In scene space.
      Vector3dc eye,
      Vector3dc toFirstHole,
      Vector3dc holeStepX,
      Vector3dc holeStepY,
      Vector3dc zoneX,
      Vector3dc zoneY,
      ShadingParams shading,
      // The display.
      int canvasWidth,
      int tilesX,
      int tilesY,
      int firstTileX,
      int firstTileY,
      int pyramidEntries,
      double rowShift,
      double left,
      double right,
      double eyeHoleX,
      double eyeHoleY,
      double distance,
      double glass,
      double glassIndex,
      double zoneHoles,
      double perZoneHoles,
      double zoneM,
      double cellPixels,
      double tileDeg,
      double barrierDioptres,
      double pinholeBound,
      double viewSpacingM,
      // The eye: dot products with these give the parts of a line from the eye to the barrier.
      Vector3dc gazeAhead,
      Vector3dc gazeTemporal,
      Vector3dc gazeUp,
      double foveaDeg,
      double foveaCosine,
      double pupilM,
      double pupilViewX,
      double pupilViewY,
      double pupilReachSquared,
      // The budget.
      int method,
      double tolerance,
      double uniformShare) {}

  /**
   * In lattice steps from the eye: pixel (centreColumn, centreRow) lies at (x, y), and the next
   * pixels to its right and below it lie those steps away.
   *
   * @param toBarrier scales a place on the panel to where its line to the eye crosses the barrier
   * @param toZone scales a pixel's offset from its pinhole to viewing zones at the eye
   * @param response where the panel's tables start, or -1 for plain sRGB
   */
  record PanelRecord(
      int centreColumn,
      int centreRow,
      double x,
      double y,
      double rightX,
      double rightY,
      double downX,
      double downY,
      double gap,
      double toBarrier,
      double toZone,
      int response) {}

  /** A square of canvas pixels on one panel, cut short at the panel's edge. */
  record BlockRecord(int left, int top, int width, int height, int panel) {}

  /** What the kernels learn and decide about 4 x 4 pinholes. Depths are inverse depth. */
  record TileRecord(
      double nearest,
      double farthestBelowLimit,
      int glossErrors,
      int unseenViews,
      double temporalDeg,
      double upDeg,
      double reachingFarthest,
      double reachingNearest,
      double importance,
      double outside,
      double blur,
      double angularBound,
      double sideViews,
      double pixelShare,
      double viewTolerance,
      double pixelTolerance,
      double error,
      int tracedViews) {}

  /** How to reconstruct one block, and which of its pixels to trace. */
  record BlockPlan(
      int tile,
      double farthest,
      double nearest,
      double share,
      double tolerance,
      double width,
      double angularBound,
      double outside,
      boolean isDoubtful,
      boolean isSmooth) {}

  record Counters(
      int sideTiles,
      int pixelQueueLength,
      int pixelRays,
      double nearestFocus,
      double farthestFocusBelowLimit) {}
}
