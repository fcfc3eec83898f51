package fovlight.internal.render.flat;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.device.GrowingBuffer;
import fovlight.internal.render.device.ShadingParams;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.flat.FlatRecords.HybridRecord;
import fovlight.internal.render.flat.FlatRecords.LensRecord;
import fovlight.internal.render.flat.FlatRecords.ScreenRecord;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.PeripheralLod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A flat monitor's frame under each method. See docs/flat-methods.md. */
public final class FlatPipeline implements FramePipeline {
  private static final Struct<ShadingParams> LOOK = new Struct<>(ShadingParams.class);
  private static final int BLOCK_PX = 32;

  private final RenderContext render;
  private final Program program;
  private final FlatFilters filters;
  private final Buffer look;
  private final Buffer focus;
  private final Buffer rayCounts;
  private final Buffer occlusionPattern;
  private final GrowingBuffer ringAt;
  private final GrowingBuffer rings;
  private @Nullable FlatFrame last;

  public FlatPipeline(RenderContext render) {
    this.render = render;
    Context context = render.context();
    Map<String, Object> macros = new HashMap<>(FlatRecords.macros());
    macros.putAll(BlockRecord.macros(BLOCK_PX));
    program = render.build("flat/flat.cl", macros);
    filters = new FlatFilters(context, program, render.responses().codes);
    look = context.allocate("the frame", 4L * LOOK.words());
    focus = context.allocate("the frame", 4);
    rayCounts = context.allocate("the frame", 8);
    occlusionPattern =
        context.upload("the frame", discPattern((int) PeripheralLod.OCCLUSION.foveal));
    ringAt = new GrowingBuffer(context, "the rings");
    rings = new GrowingBuffer(context, "the rings");
  }

  /**
   * Points of the unit disc, at golden angles and low-discrepancy radii, so that any prefix is
   * evenly spread.
   */
  private static float[] discPattern(int points) {
    float[] pattern = new float[2 * points];
    for (int i = 0; i < points; i++) {
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      double radius = (0.3 + i * Math.sqrt(2)) % 1;
      pattern[2 * i] = (float) (radius * Math.cos(angle));
      pattern[2 * i + 1] = (float) (radius * Math.sin(angle));
    }
    return pattern;
  }

  @Override
  public Map<String, Double> queue(FrameRequest request, Buffer canvas) {
    FlatFrame frame = new FlatFrame(render, request);
    last = frame;
    look.write(0, LOOK.pack(List.of(frame.shading)));
    rayCounts.fill(0);
    if (frame.hybrid != null) {
      queueHybrid(frame, frame.hybrid, canvas);
    } else {
      queueLayers(frame, canvas);
    }
    return Map.of();
  }

  private void queueLayers(FlatFrame frame, Buffer canvas) {
    LensRecord lens = frame.isBlurred() ? frame.blurLens(focusDepth(frame)) : LensRecord.NONE;
    boolean direct = frame.layout.hasEveryPixel() && !frame.isBlurred() && !frame.occludes;
    ScreenRecord screen = direct ? frame.withoutSamples() : frame.record(lens, HybridRecord.NONE);
    filters.begin(screen);
    if (screen.periphery().width() > 0) {
      traceLayer(frame, "periphery", 0, false, canvas);
    }
    if (screen.fovea().width() > 0) {
      traceLayer(frame, frame.layout.hasEveryPixel() ? "pixel rays" : "fovea", 1, direct, canvas);
    }
    if (!direct) {
      filters.composeLayers(lens.maxBlurPx() > 0, canvas);
    }
  }

  private void traceLayer(
      FlatFrame frame, String stage, int foveal, boolean direct, Buffer canvas) {
    filters.launch(
        "trace_layer",
        stage,
        look,
        render.sceneBuffers().arguments(),
        filters.planes(),
        render.responses().codes,
        canvas,
        rayCounts,
        foveal,
        direct ? 1 : 0);
    if (frame.occludes) {
      filters.launch("occlude", "occlusion", look, filters.planes(), occlusionPattern, foveal);
    }
  }

  private void queueHybrid(FlatFrame frame, HybridPlan plan, Buffer canvas) {
    SceneBuffers scene = render.sceneBuffers();
    WindowRecord window = frame.shading.window();
    double focusDepth = focusDepth(frame);
    HybridRecord hybrid = plan.record(focusDepth, scene.greatestDepth(window));
    scene.coarsenMeshes(window, plan.detailPx(), hybrid.nearDepth(), hybrid.farDepth());
    filters.begin(frame.record(plan.lens(focusDepth), hybrid));
    int[] ringWords = FlatRecords.RING.pack(plan.grid.rings);
    rings.withRoomFor(ringWords.length).write(0, ringWords);
    int[] lookUp = plan.grid.lookUp();
    ringAt.withRoomFor(lookUp.length).write(0, lookUp);
    filters.launch(
        "trace_hybrid",
        "polar samples",
        look,
        scene.arguments(),
        filters.planes(),
        rings.current(),
        rayCounts);
    filters.composeHybrid(rings.current(), ringAt.current(), canvas);
  }

  /** The depth under the gaze. This reads one ray back from the device, and so waits for it. */
  private double focusDepth(FlatFrame frame) {
    filters.begin(frame.withoutSamples());
    program
        .kernel("trace_focus")
        .launch("focus", 1, filters.screen, look, render.sceneBuffers().arguments(), focus);
    return focus.readFloats(1)[0];
  }

  @Override
  public List<BlockRecord> blocks() {
    return BlockRecord.cut(List.of(render.display().panels().get(0).area()), BLOCK_PX);
  }

  @Override
  public boolean canRefine() {
    return !lastFrame().hasFocus() && !lastFrame().occludes;
  }

  @Override
  public void queueBlocks(FrameRequest request, Buffer blocks, int count, Buffer canvas) {
    FlatFrame frame = new FlatFrame(render, request);
    look.write(0, LOOK.pack(List.of(frame.shading)));
    filters.begin(frame.withoutSamples());
    filters.launch(
        "trace_blocks",
        "refine",
        look,
        render.sceneBuffers().arguments(),
        blocks,
        count,
        render.responses().codes,
        canvas);
  }

  @Override
  public Rays rays() {
    int[] counts = rayCounts.readInts(2);
    return new Rays(counts[0] + (lastFrame().hasFocus() ? 1L : 0L), counts[1]);
  }

  @Override
  public PlanPictures plan() {
    return new FlatPictures(lastFrame(), render.display().eyebox().distanceMm(), this::depths);
  }

  /** Traces the picture's depths anew, as no method keeps them all. */
  private float[] depths() {
    int pixels = render.display().widthPx() * render.display().heightPx();
    try (Buffer depths = render.context().allocate("the depth picture", 4L * pixels)) {
      filters.launch("trace_depths", "depth", look, render.sceneBuffers().arguments(), depths);
      return depths.readFloats(pixels);
    }
  }

  private FlatFrame lastFrame() {
    return Objects.requireNonNull(last, "no frame has been rendered");
  }

  @Override
  public void close() {
    filters.close();
    rings.close();
    ringAt.close();
    List.of(look, focus, rayCounts, occlusionPattern).forEach(Buffer::close);
    program.close();
  }
}
