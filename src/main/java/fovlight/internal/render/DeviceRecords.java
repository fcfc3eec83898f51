package fovlight.internal.render;

import fovlight.internal.opencl.Struct;
import org.joml.Vector3dc;

/** The records that the kernels share with the host. Their OpenCL C is generated from these. */
final class DeviceRecords {
  static final Struct<FrameRecord> FRAME = new Struct<>(FrameRecord.class);
  static final Struct<MaterialRecord> MATERIAL = new Struct<>(MaterialRecord.class);
  static final Struct<LightRecord> LIGHT = new Struct<>(LightRecord.class);
  static final Struct<PanelRecord> PANEL = new Struct<>(PanelRecord.class);
  static final Struct<BlockRecord> BLOCK = new Struct<>(BlockRecord.class);
  static final Struct<TileRecord> TILE = new Struct<>(TileRecord.class);
  static final Struct<BlockPlan> BLOCK_PLAN = new Struct<>(BlockPlan.class);
  static final Struct<Counters> COUNTERS = new Struct<>(Counters.class);

  private DeviceRecords() {}

  /** Lengths without a unit are in lattice steps, along the lattice's axes. */
  record FrameRecord(
      // In scene space.
      Vector3dc eye,
      Vector3dc toFirstHole,
      Vector3dc holeStepX,
      Vector3dc holeStepY,
      Vector3dc zoneX,
      Vector3dc zoneY,
      double holeStep,
      // Lighting.
      Vector3dc ambient,
      Vector3dc background,
      int lightCount,
      boolean hasVertexColours,
      // The display.
      int canvasWidth,
      int tilesX,
      int tilesY,
      int firstTileX,
      int firstTileY,
      int pyramidEntries,
      double eyeHoleX,
      double eyeHoleY,
      double distance,
      double glass,
      double glassIndex,
      double zoneHoles,
      double perZoneHoles,
      double zoneAngle,
      double zoneM,
      double cellPixels,
      double tileDeg,
      double barrierDioptres,
      double pinholeBound,
      double viewSpacingM,
      // The eye: unit vectors whose z points from the eye to the barrier.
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

  /** Four pieces of 16 bytes, which shading fetches whole. Texture 0 means none. */
  record MaterialRecord(
      Vector3dc diffuse,
      int diffuseTexture,
      Vector3dc specular,
      double shininess,
      Vector3dc emission,
      int emissionTexture,
      double diffuseLog2Size,
      double emissionLog2Size,
      double alphaCutoff,
      int unused) {}

  /** {@code place} is a point light's position, or the unit vector toward a sun. */
  record LightRecord(Vector3dc place, boolean isPoint, Vector3dc colour) {}

  /**
   * In lattice steps from the eye: pixel (centreColumn, centreRow) lies at (x, y).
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
      double stepCos,
      double stepSin,
      double gap,
      double toBarrier,
      double toZone,
      int response) {}

  /** A square of canvas pixels on one panel, cut short at the panel's edge. */
  record BlockRecord(int left, int top, int width, int height, int panel) {}

  /** What the kernels learn and decide about 4 x 4 pinholes. Depths are nearness. */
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
