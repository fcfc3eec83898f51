package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.lightfield.LightFieldRecords.BlockRecord;
import fovlight.internal.render.lightfield.LightFieldRecords.PanelRecord;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;

/** The panels in device memory: their geometry, cut into blocks. */
final class PanelBuffers implements AutoCloseable {
  static final int BLOCK_PX = 32;

  final List<BlockRecord> blockList = new ArrayList<>();
  final Buffer panels;
  final Buffer blocks;

  final Buffer plans;
  final Buffer blockRays;
  final Buffer pixelQueue;

  private final ResponseTables responses;

  PanelBuffers(Context context, Display display, ResponseTables responses) {
    this.responses = responses;
    for (int i = 0; i < display.panels().size(); i++) {
      addBlocks(display.panels().get(i).area(), i);
    }
    long blockBytes = (long) blockList.size() * Integer.BYTES;
    pixelQueue = context.allocate("the ray queue", blockBytes * BLOCK_PX * BLOCK_PX);
    panels =
        context.allocate(
            "the panels", 4L * LightFieldRecords.PANEL.words() * display.panels().size());
    blocks = context.upload("the panels", LightFieldRecords.BLOCK.pack(blockList));

    plans = context.allocate("the ray budget", blockBytes * LightFieldRecords.BLOCK_PLAN.words());
    blockRays = context.allocate("the ray budget", blockBytes);
  }

  private void addBlocks(Panel.Area area, int panel) {
    for (int top = 0; top < area.height(); top += BLOCK_PX) {
      for (int left = 0; left < area.width(); left += BLOCK_PX) {
        blockList.add(
            new BlockRecord(
                area.left() + left,
                area.top() + top,
                Math.min(BLOCK_PX, area.width() - left),
                Math.min(BLOCK_PX, area.height() - top),
                panel));
      }
    }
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
