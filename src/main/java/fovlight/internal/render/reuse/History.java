package fovlight.internal.render.reuse;

import fovlight.internal.display.Panel.Area;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.device.GrowingBuffer;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.Reuse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The last fresh frame, and what has been refined in it since. While only the gaze changes, the
 * canvas itself is the history. See docs/method.md.
 */
public final class History implements AutoCloseable {
  /** What a frame added to the picture. */
  public record Step(List<Area> areas, long rays) {}

  private final RenderContext render;
  private final FramePipeline pipeline;
  private final Refinement refinement;
  private final Canvases canvases;
  private final GrowingBuffer listed;
  private @Nullable FrameRequest fresh;
  private long freshRays;
  private boolean refines;
  private boolean started;
  private boolean compiled;

  public History(RenderContext render, FramePipeline pipeline) {
    this.render = render;
    this.pipeline = pipeline;
    refinement = new Refinement(render.display(), pipeline, render.options().shading().samples());
    canvases = new Canvases(render, refinement.blocks());
    listed = new GrowingBuffer(render.context(), "the blocks to refine");
  }

  public void forget() {
    fresh = null;
  }

  /** Takes over from a frame that the pipeline has just made. */
  public void startFrom(FrameRequest request, Buffer canvas, long rays) {
    fresh = request;
    freshRays = rays;
    started = false;
    // The other methods are there to be compared, so they stay as they are.
    refines = request.method() == Method.FOVEATED && pipeline.canRefine();
    canvases.drawnWhole(canvas);
    if (refines && !compiled) {
      // Some drivers compile a kernel at its first launch, which must not hold up a later frame.
      pipeline.queueBlocks(request, listed.current(), 0, canvas);
      compiled = true;
    }
  }

  /** Whether the same request again would change nothing. */
  public boolean isSettled() {
    return fresh != null && (!refines || (started && refinement.isFinished()));
  }

  /** Queues the next step of a picture that stands still; empty if a fresh frame is needed. */
  public Optional<Step> step(FrameRequest request, Reuse reuse, Buffer canvas) {
    if (fresh == null
        || reuse.restart()
        || request.hasMovedSince(fresh, render.scene())
        || !request.settings().equals(fresh.settings())
        || (!refines && !looksAlike(fresh, request))) {
      return Optional.empty();
    }
    if (isSettled()) {
      canvases.drawIn(canvas, new BitSet());
      return Optional.of(new Step(List.of(), 0));
    }
    // Blocks are traced with nothing lowered, as the eye may come to any of them.
    FrameRequest whole = request.withMethod(Method.FULL);
    if (!started) {
      refinement.start(fresh, pipeline);
      render.prepare(whole);
      started = true;
    }
    SortedMap<Integer, BlockRecord> byNumber = new TreeMap<>();
    refinement.takeUrgent(request).stream()
        .forEach(i -> byNumber.put(i, refinement.blocks().get(i)));
    long urgentRays = refinement.raysOf(byNumber.values());
    if (urgentRays > freshRays) {
      return Optional.empty();
    }
    if (urgentRays < reuse.refinementRays() || urgentRays == 0) {
      refinement.takeBest(
          request.gaze(), Math.max(1, reuse.refinementRays() - urgentRays), byNumber);
    }
    List<BlockRecord> work = List.copyOf(byNumber.values());
    BitSet chosen = new BitSet();
    byNumber.keySet().forEach(chosen::set);
    canvases.drawIn(canvas, chosen);
    int[] words = BlockRecord.STRUCT.pack(work);
    listed.withRoomFor(words.length).write(0, words);
    pipeline.queueBlocks(whole, listed.current(), work.size(), canvas);
    return Optional.of(new Step(runsOf(work), refinement.raysOf(work)));
  }

  private static boolean looksAlike(FrameRequest a, FrameRequest b) {
    boolean ignoresEye = a.method() == Method.FULL && a.foveation().blur() == null;
    return ignoresEye || (a.gaze().equals(b.gaze()) && Objects.equals(a.pupil(), b.pupil()));
  }

  /** Joins blocks that follow each other along a row. */
  private static List<Area> runsOf(List<BlockRecord> blocks) {
    List<Area> runs = new ArrayList<>();
    for (BlockRecord block : blocks) {
      Area run = runs.isEmpty() ? null : runs.get(runs.size() - 1);
      if (run != null
          && run.top() == block.top()
          && run.height() == block.height()
          && run.left() + run.width() == block.left()) {
        runs.set(
            runs.size() - 1,
            new Area(run.left(), run.top(), run.width() + block.width(), run.height()));
      } else {
        runs.add(new Area(block.left(), block.top(), block.width(), block.height()));
      }
    }
    return runs;
  }

  @Override
  public void close() {
    canvases.close();
    listed.close();
  }
}
