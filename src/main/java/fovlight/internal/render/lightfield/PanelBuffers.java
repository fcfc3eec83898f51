package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.lightfield.LightFieldRecords.PanelRecord;
import fovlight.internal.render.pipeline.BlockRecord;
import java.util.List;
import org.joml.Vector2d;

/** The panels in device memory: their geometry, cut into blocks. */
final class PanelBuffers implements AutoCloseable {
  static final int BLOCK_PX = 32;

  final List<BlockRecord> blockList;
  final Buffer panels;
  final Buffer blocks;

  final Buffer plans;
  final Buffer blockRays;
  final Buffer pixelQueue;

  private final ResponseTables responses;

  PanelBuffers(Context context, Display display, ResponseTables responses) {
    this.responses = responses;
    blockList = BlockRecord.cut(display.panels().stream().map(Panel::area).toList(), BLOCK_PX);
    long blockBytes = (long) blockList.size() * Integer.BYTES;
    pixelQueue = context.allocate("the ray queue", blockBytes * BLOCK_PX * BLOCK_PX);
    panels =
        context.allocate(
            "the panels", 4L * LightFieldRecords.PANEL.words() * display.panels().size());
    blocks = context.upload("the panels", BlockRecord.STRUCT.pack(blockList));

    plans = context.allocate("the ray budget", blockBytes * LightFieldRecords.BLOCK_PLAN.words());
    blockRays = context.allocate("the ray budget", blockBytes);
  }

  /** Places the panels relative to this frame's eyebox. */
  void aim(Display display) {
    List<PanelRecord> records = display.panels().stream().map(p -> record(display, p)).toList();
    panels.write(0, LightFieldRecords.PANEL.pack(records));
  }

  private PanelRecord record(Display display, Panel panel) {
    double pitchMm = display.array().pitchMm();
    double distanceMm = display.eyebox().distanceMm();
    double airGapMm = display.glass().airGapMm(display.gapMm(panel), 0);
    int column = panel.area().left() + panel.area().width() / 2;
    int row = panel.area().top() + panel.area().height() / 2;
    Vector2d centre = holeAt(display, panel, column, row);
    Vector2d right = holeAt(display, panel, column + 1, row).sub(centre);
    Vector2d down = holeAt(display, panel, column, row + 1).sub(centre);
    centre.sub(display.array().holeAt(display.eyebox().xMm(), display.eyebox().yMm()));
    return new PanelRecord(
        column,
        row,
        centre.x,
        centre.y,
        right.x,
        right.y,
        down.x,
        down.y,
        display.gapMm(panel) / pitchMm,
        distanceMm / (distanceMm + airGapMm),
        distanceMm / airGapMm * pitchMm / display.viewingZoneMm(),
        responses.startOf(panel));
  }

  private static Vector2d holeAt(Display display, Panel panel, int column, int row) {
    Vector2d pointMm = panel.pointMm(column + 0.5, row + 0.5);
    return display.array().holeAt(pointMm.x, pointMm.y);
  }

  @Override
  public void close() {
    List.of(panels, blocks, plans, blockRays, pixelQueue).forEach(Buffer::close);
  }
}
