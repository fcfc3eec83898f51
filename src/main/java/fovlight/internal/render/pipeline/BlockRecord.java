package fovlight.internal.render.pipeline;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.opencl.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A square of canvas pixels, cut short at the edge of its part. See kernels/film/blocks.cl.
 *
 * @param part the panel, or a quilt's view
 * @param samples for each pixel, if the block is traced
 */
public record BlockRecord(int left, int top, int width, int height, int part, int samples) {
  public static final Struct<BlockRecord> STRUCT = new Struct<>(BlockRecord.class);

  /** The truth, to which a still picture is refined, has this many samples a pixel. */
  public static final int TRUE_SAMPLES = 16;

  /** The blocks of each part in turn, row by row. */
  public static List<BlockRecord> cut(List<Area> parts, int sidePx) {
    List<BlockRecord> blocks = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      Area area = parts.get(part);
      for (int top = 0; top < area.height(); top += sidePx) {
        for (int left = 0; left < area.width(); left += sidePx) {
          int width = Math.min(sidePx, area.width() - left);
          int height = Math.min(sidePx, area.height() - top);
          blocks.add(new BlockRecord(area.left() + left, area.top() + top, width, height, part, 1));
        }
      }
    }
    return blocks;
  }

  public static Map<String, Object> macros(int sidePx) {
    return Map.of(
        "DECLARE_BLOCK_RECORD", STRUCT.declaration(),
        "BLOCK_PX", sidePx,
        "TRUE_SAMPLES", TRUE_SAMPLES);
  }

  public BlockRecord withSamples(int newSamples) {
    return new BlockRecord(left, top, width, height, part, newSamples);
  }

  public int pixels() {
    return width * height;
  }
}
