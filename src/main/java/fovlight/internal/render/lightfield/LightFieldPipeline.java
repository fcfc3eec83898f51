package fovlight.internal.render.lightfield;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A light field's frame under each method. See docs/method.md. */
public final class LightFieldPipeline implements FramePipeline {
  /** Rays a cell at quality 1 while the gaze is lost: the central view and its subsamples. */
  private static final double UNTRACKED_RAYS_PER_CELL = 5;

  private final RenderContext render;
  private final LightFieldKernels pipeline;

  /** The last frame; null if it traced every pixel and used no lattice. */
  private @Nullable FrameSetup last;

  public LightFieldPipeline(RenderContext render) {
    this.render = render;
    pipeline = new LightFieldKernels(render);
  }

  @Override
  public Map<String, Double> queue(FrameRequest request, Buffer canvas) {
    FrameSetup setup = new FrameSetup(render.display(), render.scene(), request, last);
    boolean full = request.method() == Method.FULL;
    Map<String, Double> waitedMs = Map.of();
    if (full) {
      pipeline.begin(setup, Method.FULL, 0);
    } else if (!request.gaze().tracked()) {
      double raysPerCell = UNTRACKED_RAYS_PER_CELL * Math.sqrt(request.quality());
      sample(setup, Method.UNIFORM, raysPerCell / setup.cellPixels(), canvas);
    } else if (request.method() == Method.UNIFORM) {
      // The only way to know how many rays the foveated method takes is to plan its frame.
      sample(setup, Method.FOVEATED, 0, canvas);
      double share = setup.evenShare(pipeline.shadedRays(setup.lattice));
      waitedMs =
          Map.of("count", render.context().finish().values().stream().mapToDouble(ms -> ms).sum());
      sample(setup, Method.UNIFORM, share, canvas);
    } else {
      sample(setup, request.method(), 0, canvas);
    }
    pipeline.tracePixels(canvas, request.method());
    last = full ? null : setup;
    return waitedMs;
  }

  private void sample(FrameSetup setup, Method method, double uniformShare, Buffer canvas) {
    pipeline.begin(setup, method, uniformShare);
    pipeline.findDepths(setup.lattice);
    pipeline.planRays(setup.lattice);
    if (method == Method.FOVEATED) {
      pipeline.markSlivers();
    }
    pipeline.antialias(setup.lattice, setup.carriedFrom);
    pipeline.fillSideViews(setup.lattice);
    pipeline.reconstruct(canvas);
  }

  public void queueUnshaded(FrameRequest request, Buffer canvas) {
    pipeline.begin(new FrameSetup(render.display(), render.scene(), request), Method.FULL, 0);
    pipeline.traceUnshaded(canvas);
    last = null;
  }

  @Override
  public List<BlockRecord> blocks() {
    return pipeline.panels.blockList;
  }

  @Override
  public void queueBlocks(FrameRequest request, Buffer blocks, int count, Buffer canvas) {
    if (count > 0) {
      pipeline.aim(new FrameSetup(render.display(), render.scene(), request), Method.FULL, 0);
      pipeline.tracePixels("refine", blocks, count, true, canvas);
    }
  }

  @Override
  public Optional<float[]> detail() {
    int words = LightFieldRecords.BLOCK_PLAN.words();
    int word = LightFieldRecords.BLOCK_PLAN.wordOf("detail");
    float[] plans = pipeline.panels.plans.readFloats(blocks().size() * words);
    float[] detail = new float[blocks().size()];
    for (int i = 0; i < detail.length; i++) {
      detail[i] = plans[i * words + word];
    }
    return Optional.of(detail);
  }

  @Override
  public Rays rays() {
    if (last == null) {
      return new Rays(render.display().panelPixels(), render.display().panelPixels());
    }
    long shaded = pipeline.shadedRays(last.lattice);
    return new Rays(shaded + last.lattice.probes(), shaded);
  }

  @Override
  public PlanPictures plan() {
    return new LatticePictures(render.display(), pipeline, last == null ? null : last.lattice);
  }

  @Override
  public void close() {
    pipeline.close();
  }
}
