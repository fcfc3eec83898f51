package fovlight.internal.render.flat;

import fovlight.internal.opencl.Struct;
import java.util.Map;
import org.joml.Vector3dc;

/** The records that a flat monitor's kernels share with the host. See kernels/flat/screen.cl. */
final class FlatRecords {
  static final Struct<ScreenRecord> SCREEN = new Struct<>(ScreenRecord.class);
  static final Struct<RingRecord> RING = new Struct<>(RingRecord.class);

  private FlatRecords() {}

  static Map<String, Object> macros() {
    return Map.of(
        "DECLARE_LAYER_RECORD", new Struct<>(LayerRecord.class).declaration(),
        "DECLARE_LENS_RECORD", new Struct<>(LensRecord.class).declaration(),
        "DECLARE_HYBRID_RECORD", new Struct<>(HybridRecord.class).declaration(),
        "DECLARE_SCREEN_RECORD", SCREEN.declaration(),
        "DECLARE_RING_RECORD", RING.declaration(),
        "RING_ENTRIES", PolarGrid.RING_ENTRIES);
  }

  /**
   * A grid of samples whose corner lies at pixel (left, top), from word {@code first} of each
   * plane.
   */
  record LayerRecord(
      int first,
      int stride,
      int planeWords,
      int width,
      int height,
      int left,
      int top,
      double perStepPx) {}

  /**
   * The blur filter. Eccentricities are chords, 2 sin(e / 2). The blur's limit ramps up from {@code
   * foveaChord} and again from {@code farChord}, at the two rates given.
   *
   * @param defocusPx the blur's radius for each unit of |1 / focus - 1 / depth|
   * @param maxBlurPx 0 turns the filter off
   */
  record LensRecord(
      double inverseFocus,
      double defocusPx,
      double maxBlurPx,
      double foveaChord,
      double perNearBorder,
      double farChord,
      double perFarBorder,
      boolean chromatic) {
    static final LensRecord NONE = new LensRecord(0, 0, 0, 0, 0, 0, 0, false);
  }

  /**
   * The hybrid method's shading probability by depth, and its rings of samples.
   *
   * @param sharpPx the radius of a blur circle at the limits of the depth of field
   * @param wideBokehPx the wider circle's radius for each unit of |depth - focus|, or 0
   * @param detailChord the eccentricity within which textures keep their detail
   */
  record HybridRecord(
      double nearDepth,
      double farDepth,
      double greatestDepth,
      double perDepthBehind,
      double sharpPx,
      double wideBokehPx,
      double detailChord,
      int ringCount,
      int ringTiles,
      double firstChord,
      double entriesPerChord) {
    static final HybridRecord NONE = new HybridRecord(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /**
   * One frame.
   *
   * @param toScreen from the eye straight to the screen, in scene space
   * @param innerPx the foveal layer alone shows within this of the gaze, and fades over the border
   */
  record ScreenRecord(
      int width,
      int height,
      int response,
      double eyeX,
      double eyeY,
      double distancePx,
      Vector3dc toScreen,
      double gazeX,
      double gazeY,
      Vector3dc gazeAhead,
      Vector3dc gazeRight,
      Vector3dc gazeDown,
      double innerPx,
      double borderPx,
      boolean occludes,
      LayerRecord fovea,
      LayerRecord periphery,
      LayerRecord halved,
      LayerRecord quartered,
      LensRecord lens,
      HybridRecord hybrid) {}

  /** The first four words are fetched together. {@code spacing} is in radians. */
  record RingRecord(
      int first, int count, double cosine, double sine, double spacing, int firstTile) {}
}
