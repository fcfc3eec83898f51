package fovlight.internal.render.lightfield;

import fovlight.internal.opencl.Struct;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.Method;
import java.util.HashMap;
import java.util.Map;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * The records that the light-field kernels share with the host. Their OpenCL C is generated from
 * these.
 */
final class LightFieldRecords {
  static final Struct<FrameRecord> FRAME = new Struct<>(FrameRecord.class);
  static final Struct<Projection> PROJECTION = new Struct<>(Projection.class);
  static final Struct<PanelRecord> PANEL = new Struct<>(PanelRecord.class);
  static final Struct<TileRecord> TILE = new Struct<>(TileRecord.class);
  static final Struct<BlockPlan> BLOCK_PLAN = new Struct<>(BlockPlan.class);
  static final Struct<Counters> COUNTERS = new Struct<>(Counters.class);

  static final double FOVEA_DEG = 5;
  private static final double NEAR = 0.05;

  /** Anything nearer than a sixteenth of the eyebox's distance is reconstructed as that near. */
  private static final double MAX_INVERSE_DEPTH = 15.9375;

  private LightFieldRecords() {}

  static Map<String, Object> macros() {
    Map<String, Object> macros = new HashMap<>(BlockRecord.macros(PanelBuffers.BLOCK_PX));
    macros.put("FOVEA_DEG", FOVEA_DEG + "f");
    macros.put("MAX_INVERSE_DEPTH", MAX_INVERSE_DEPTH + "f");
    macros.put("TILE", Lattice.TILE);
    macros.put("QUARTERS", Lattice.QUARTERS);
    macros.put("VIEWS", Lattice.VIEWS);
    macros.put("CHOICE_TILES", Lattice.CHOICE_TILES);
    for (Bound bound : Bound.values()) {
      macros.put("BOUND_" + bound.name(), code(bound));
    }
    macros.put("PROBE_TILES", Lattice.PROBE_TILES);
    for (Method method : Method.values()) {
      macros.put("METHOD_" + method.name(), code(method));
    }
    macros.put("DECLARE_PROJECTION", PROJECTION.declaration());
    macros.put("DECLARE_FRAME_RECORD", FRAME.declaration());
    macros.put("DECLARE_PANEL_RECORD", PANEL.declaration());
    macros.put("DECLARE_TILE_RECORD", TILE.declaration());
    macros.put("DECLARE_BLOCK_PLAN", BLOCK_PLAN.declaration());
    macros.put("DECLARE_COUNTERS", COUNTERS.declaration());
    return macros;
  }

  @SuppressWarnings("EnumOrdinal") // The kernels get the same numbers, as macros.
  static int code(Enum<?> constant) {
    return constant.ordinal();
  }

  /**
   * The central view as a camera. Dot products with a point's offset from the eye give its depth in
   * eyebox distances, and its pinhole's place times that depth.
   */
  record Projection(Vector3dc eye, Vector3dc holeX, Vector3dc holeY, Vector3dc depth) {
    static Projection of(Vector3dc eye, Vector3dc toFirstHole, Vector3dc stepX, Vector3dc stepY) {
      Matrix3d inverse = new Matrix3d(stepX, stepY, toFirstHole).invert();
      return new Projection(
          eye,
          inverse.getRow(0, new Vector3d()),
          inverse.getRow(1, new Vector3d()),
          inverse.getRow(2, new Vector3d()));
    }

    /**
     * Whether the other is a step away, and no cut: a twentieth of the eye's distance or a radian.
     */
    boolean isNear(Projection other) {
      return eye.distance(other.eye) * depth.length() < NEAR
          && depth.distance(other.depth) < NEAR * depth.length();
    }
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
      Projection projection,
      ShadingParams shading,
      boolean hasGlow,
      // The display.
      int canvasWidth,
      boolean panelsShareResponse,
      int sharedResponse,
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
      double uniformShare,
      int boundsOff) {}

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

  /** What the kernels learn and decide about 4 x 4 pinholes. Depths are inverse depth. */
  record TileRecord(
      double nearest,
      double farthestBelowLimit,
      int depthBins,
      double depthStep,
      double colourStep,
      int glossErrors,
      int detailErrors,
      int textureErrors,
      int unseenViews,
      double temporalDeg,
      double upDeg,
      double reachingFarthest,
      double reachingNearest,
      double importance,
      double bandlimitRatio,
      double angularBound,
      double subsampleShare,
      double sideViews,
      double pixelShare,
      double edgeTolerance,
      double denseTolerance,
      double viewTolerance,
      double glossTolerance,
      double silhouetteTolerance,
      double pixelTolerance,
      int wholeViews,
      int extraRays) {}

  /** How to reconstruct one block, and which of its pixels to trace. */
  record BlockPlan(
      int tile,
      int lookups,
      double inverseDepth,
      int searchSteps,
      double searchStart,
      double searchStride,
      double share,
      double width,
      double angularBound,
      double detail,
      boolean tracesSilhouettes,
      boolean nearsEdge,
      boolean hasWholeViews) {}

  record Counters(
      int subsampleQueueLength,
      int denseQueueLength,
      int sideTiles,
      int latticeRays,
      int pixelQueueLength,
      int pixelRays,
      double nearestFocus,
      double farthestFocusBelowLimit) {}
}
