package fovlight.internal.render.reuse;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.GrowingBuffer;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.RenderContext;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a caller's canvases alike. One is drawn while another is shown or encoded, so each must
 * first get the blocks that changed since its last turn.
 */
final class Canvases implements AutoCloseable {
  private final RenderContext render;
  private final List<BlockRecord> blocks;
  private final int sidePx;
  private final Program program;
  private final GrowingBuffer listed;

  /** A canvas that is not here lacks everything. */
  private final IdentityHashMap<Buffer, BitSet> lacking = new IdentityHashMap<>();

  private @Nullable Buffer latest;

  Canvases(RenderContext render, List<BlockRecord> blocks) {
    this.render = render;
    this.blocks = blocks;
    sidePx = blocks.stream().mapToInt(BlockRecord::height).max().orElse(1);
    program = render.context().build("film/copy.cl", BlockRecord.macros(sidePx));
    listed = new GrowingBuffer(render.context(), "the blocks to copy");
    // Some drivers compile a kernel at its first launch, which must not hold up a later frame.
    copy(List.of(), listed.current(), listed.current());
  }

  void drawnWhole(Buffer canvas) {
    lacking.clear();
    lacking.put(canvas, new BitSet());
    latest = canvas;
  }

  /** Brings a canvas up to date, but for the blocks that are about to be drawn in it. */
  void drawIn(Buffer canvas, BitSet drawn) {
    BitSet wanted = lacking.put(canvas, new BitSet());
    if (wanted == null) {
      wanted = new BitSet();
      wanted.set(0, blocks.size());
    }
    wanted.andNot(drawn);
    if (latest != null && !wanted.isEmpty()) {
      copy(wanted.stream().mapToObj(blocks::get).toList(), latest, canvas);
    }
    lacking.forEach((other, lacked) -> lacked.or(other == canvas ? new BitSet() : drawn));
    latest = canvas;
  }

  private void copy(List<BlockRecord> copied, Buffer from, Buffer to) {
    int[] words = BlockRecord.STRUCT.pack(copied);
    listed.withRoomFor(words.length).write(0, words);
    int rowsPerItem = render.lanes() == 1 ? 1 : sidePx;
    program
        .kernel("copy_blocks")
        .launch(
            "copy",
            (long) copied.size() * sidePx / rowsPerItem,
            listed.current(),
            copied.size(),
            render.display().widthPx(),
            render.options().format().wordsPerPixel(),
            from,
            to,
            rowsPerItem);
  }

  @Override
  public void close() {
    listed.close();
    program.close();
  }
}
