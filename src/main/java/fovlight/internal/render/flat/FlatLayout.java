package fovlight.internal.render.flat;

import fovlight.internal.render.flat.FlatRecords.HybridRecord;
import fovlight.internal.render.flat.FlatRecords.LayerRecord;
import fovlight.internal.render.flat.FlatRecords.LensRecord;
import fovlight.internal.render.flat.FlatRecords.ScreenRecord;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Where a flat frame's samples lie, on the screen and in memory.
 *
 * @param innerPx every pixel within this of the gaze has a sample, as have those of the border
 * @param resolution the periphery's samples a pixel, each way; 0 if it has no layer
 */
record FlatLayout(FlatViewGeometry geometry, double innerPx, double borderPx, double resolution) {
  /** The widest blur, in pixels. */
  static final int MAX_BLUR_PX = 128;

  /** Rows start and end on whole packets, at half the resolution too. */
  private static final int ROW_STEP = 32;

  /** Words at each end of a plane, which a filter may read but gives no weight. */
  private static final int SLACK_WORDS = MAX_BLUR_PX / 2 + ROW_STEP;

  /** The foveal layer goes this far past the border, for the filters' sake. */
  private static final int FRINGE_PX = 4;

  private static final double EVERYWHERE_PX = 1e9;

  static FlatLayout everyPixel(FlatViewGeometry geometry) {
    return new FlatLayout(geometry, EVERYWHERE_PX, 1, 0);
  }

  static FlatLayout even(FlatViewGeometry geometry, double resolution) {
    return new FlatLayout(geometry, -EVERYWHERE_PX, 1, resolution);
  }

  boolean hasEveryPixel() {
    return innerPx == EVERYWHERE_PX;
  }

  /** The resolution at which as many rays cover the screen evenly. */
  double evenResolution() {
    double pixels = (double) geometry.widthPx() * geometry.heightPx();
    double coarse = (pixels - geometry.pixelsWithin(innerPx)) * resolution * resolution;
    return Math.min(1, Math.sqrt((coarse + geometry.pixelsWithin(innerPx + borderPx)) / pixels));
  }

  LayerRecord fovea(int planeWords) {
    double reachPx = innerPx + borderPx + FRINGE_PX;
    int left = clamp(geometry.gazeX() - reachPx, geometry.widthPx()) / ROW_STEP * ROW_STEP;
    int top = clamp(geometry.gazeY() - reachPx, geometry.heightPx()) / 4 * 4;
    int width = Math.max(0, clamp(geometry.gazeX() + reachPx, geometry.widthPx()) - left);
    int height = Math.max(0, clamp(geometry.gazeY() + reachPx, geometry.heightPx()) - top);
    return new LayerRecord(SLACK_WORDS, strideOf(width), planeWords, width, height, left, top, 1);
  }

  LayerRecord periphery(int planeWords) {
    return covering(
        geometry.widthPx(), geometry.heightPx(), endOf(fovea(planeWords)), planeWords, resolution);
  }

  /**
   * The blur's two layers, in planes of their own. Each has half the samples of the last, each way.
   */
  private List<LayerRecord> blurLayers(int planeWords) {
    LayerRecord halved =
        covering(geometry.widthPx(), geometry.heightPx(), SLACK_WORDS, planeWords, 0.5);
    return List.of(
        halved,
        covering(halved.width(), halved.height(), endOf(halved) + SLACK_WORDS, planeWords, 0.5));
  }

  /** The first word of a plane that the layers leave free. */
  int endWord() {
    return endOf(periphery(0));
  }

  static int planeWordsTo(int endWord) {
    return strideOf(endWord) + SLACK_WORDS;
  }

  ScreenRecord record(
      int planeWords,
      int response,
      Vector3dc toScreen,
      boolean occludes,
      LensRecord lens,
      HybridRecord hybrid) {
    List<LayerRecord> blurLayers = blurLayers(planeWordsTo(endOf(blurLayers(0).get(1))));
    Vector3d ahead = geometry.ahead();
    Vector3d right = new Vector3d(0, 1, 0).cross(ahead).normalize();
    return new ScreenRecord(
        geometry.widthPx(),
        geometry.heightPx(),
        response,
        geometry.eyeX(),
        geometry.eyeY(),
        geometry.distancePx(),
        toScreen,
        geometry.gazeX(),
        geometry.gazeY(),
        ahead,
        right,
        ahead.cross(right, new Vector3d()),
        innerPx,
        borderPx,
        occludes,
        fovea(planeWords),
        periphery(planeWords),
        blurLayers.get(0),
        blurLayers.get(1),
        lens,
        hybrid);
  }

  private static LayerRecord covering(
      int finerWidth, int finerHeight, int first, int planeWords, double scale) {
    int width = (int) Math.ceil(finerWidth * scale);
    int height = (int) Math.ceil(finerHeight * scale);
    return new LayerRecord(first, strideOf(width), planeWords, width, height, 0, 0, scale);
  }

  private static int endOf(LayerRecord layer) {
    return layer.first() + layer.stride() * ((layer.height() + 3) / 4 * 4);
  }

  private static int strideOf(int width) {
    return (width + ROW_STEP - 1) / ROW_STEP * ROW_STEP;
  }

  private static int clamp(double px, int most) {
    return (int) Math.max(0, Math.min(most, px));
  }
}
