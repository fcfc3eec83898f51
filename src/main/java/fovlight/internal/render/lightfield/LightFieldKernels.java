package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.lightfield.LightFieldRecords.Projection;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Queues the kernels of a light field's frame. Nothing comes back to the host between them. */
final class LightFieldKernels implements AutoCloseable {
  /** A larger scene has only every nth triangle looked at, which bounds the time. */
  private static final int MAX_SLIVER_TRIANGLES = 300_000;

  final PanelBuffers panels;
  private final Context context;
  private final Program program;
  private final SceneBuffers scene;
  private final ResponseTables responses;
  private final Set<Bound> ignoredBounds;
  private final int lanes;
  private final int workers;
  private final Buffer frame;
  private final Buffer lastCamera;
  private final Buffer viewWeights;
  private final Buffer counters;
  private LatticeBuffers memory;

  LightFieldKernels(RenderContext render) {
    Display display = render.display();
    context = render.context();
    scene = render.sceneBuffers();
    responses = render.responses();
    program = render.build("lightfield/lightfield.cl", LightFieldRecords.macros());
    ignoredBounds = render.ignoredBounds();
    lanes = render.lanes();
    workers = render.workers();
    panels = new PanelBuffers(context, display, responses);
    memory = new LatticeBuffers(context, Lattice.of(display).withRoom());
    frame = context.allocate("the frame", 4L * LightFieldRecords.FRAME.words());
    lastCamera = context.allocate("the frame", 4L * LightFieldRecords.PROJECTION.words());
    viewWeights = context.allocate("the frame", 4L * Lattice.VIEWS);
    counters = context.allocate("the frame", 4L * LightFieldRecords.COUNTERS.words());
  }

  LatticeBuffers memory() {
    return memory;
  }

  void begin(FrameSetup setup, Method method, double uniformShare) {
    if (!setup.lattice.fitsIn(memory.capacity)) {
      memory.close();
      memory = new LatticeBuffers(context, setup.lattice.withRoom());
    }
    aim(setup, method, uniformShare);
    viewWeights.write(0, setup.viewWeights());
    List.of(counters, memory.tiles, memory.sliverMarks, memory.viewErrors, panels.blockRays)
        .forEach(b -> b.fill(0));
  }

  /** Enough for rays of single pixels. The lattice keeps what it holds. */
  void aim(FrameSetup setup, Method method, double uniformShare) {
    panels.aim(setup.display);
    frame.write(
        0,
        LightFieldRecords.FRAME.pack(
            List.of(setup.record(method, uniformShare, responses, ignoredBounds))));
  }

  /** The central view, the probes of the side views, and the pyramid over both. */
  void findDepths(Lattice lattice) {
    traceLattice("central view", true);
    launch("trace_probes", "depth", workers, scene.arguments(), memory.probes);
    buildPyramid(lattice, memory.centralInverseDepth);
  }

  private void buildPyramid(Lattice lattice, Buffer inverseDepth) {
    launch(
        "pyramid_base",
        "depth",
        items(lattice.tiles()),
        memory.tiles,
        memory.probes,
        inverseDepth,
        memory.pyramid);
    for (int level = 1; level < lattice.pyramidLevels(); level++) {
      launch("pyramid_level", "depth", items(lattice.pyramidEntries(level)), memory.pyramid, level);
    }
  }

  void planRays(Lattice lattice) {
    long tileItems = items(lattice.tiles());
    launch("find_focus", "budget", tileItems, memory.pyramid, memory.tiles, counters);
    launch("plan_tiles", "budget", tileItems, memory.pyramid, memory.tiles, counters);
  }

  /** Marks the places of triangles that the central view's first rays may have missed. */
  void markSlivers() {
    int stride = (scene.meshTriangles() - 1) / MAX_SLIVER_TRIANGLES + 1;
    launch(
        "mark_slivers",
        "depth",
        workers,
        scene.arguments(),
        scene.meshTriangles() / stride,
        stride,
        memory.samples,
        memory.centralInverseDepth,
        memory.sliverMarks);
  }

  /**
   * Adds rays to the central view where one a pinhole would alias, and filters it.
   *
   * @param before the last frame's camera, if its subsamples are to be blended in
   */
  void antialias(Lattice lattice, @Nullable Projection before) {
    memory.keepSubsamples();
    long choiceItems =
        lanes == 1 ? lattice.holes() : (lattice.tiles() - 1) / Lattice.CHOICE_TILES + 1;
    List<Buffer> queue = List.of(memory.subsamples, memory.subsampleQueue, counters);
    launch("measure_detail", "budget", workers, memory.samples, memory.tiles, memory.detail);
    launch(
        "choose_subsamples",
        "budget",
        choiceItems,
        memory.samples,
        memory.tiles,
        memory.detail,
        memory.sliverMarks,
        queue);
    launch("trace_subsamples", "subsamples", workers, scene.arguments(), queue, 0);
    launch("choose_dense", "budget", choiceItems, memory.tiles, memory.sliverMarks, queue);
    launch("trace_subsamples", "subsamples", workers, scene.arguments(), queue, 1);
    if (before != null) {
      lastCamera.write(0, LightFieldRecords.PROJECTION.pack(List.of(before)));
      launch(
          "carry_subsamples",
          "carry",
          workers,
          lastCamera,
          memory.tiles,
          memory.history,
          memory.subsamples);
    }
    launch(
        "resolve",
        "filter",
        workers,
        responses.codes,
        memory.subsamples,
        memory.sliverMarks,
        memory.texels,
        memory.samples,
        memory.filteredInverseDepth,
        memory.tiles);
    buildPyramid(lattice, memory.filteredInverseDepth);
  }

  /** Predicts the side views, and traces the tiles in which that will not do. */
  void fillSideViews(Lattice lattice) {
    launch("find_reaching", "budget", items(lattice.tiles()), memory.pyramid, memory.tiles);
    launch(
        "predict_views",
        "predict",
        workers,
        memory.samples,
        memory.filteredInverseDepth,
        memory.detail,
        memory.tiles,
        memory.viewErrors);
    launch(
        "queue_views",
        "budget",
        items(lattice.tiles()),
        memory.tiles,
        memory.viewErrors,
        viewWeights,
        memory.viewQueue,
        counters);
    traceLattice("side views", false);
  }

  void reconstruct(Buffer canvas) {
    int blocks = panels.blockList.size();
    launch(
        "plan_blocks",
        "budget",
        items(blocks),
        panels.panels,
        panels.blocks,
        blocks,
        memory.tiles,
        memory.pyramid,
        panels.plans);
    launch(
        "reconstruct",
        "reconstruct",
        lanes == 1 ? (long) blocks * PanelBuffers.BLOCK_PX * PanelBuffers.BLOCK_PX : blocks,
        pixelArguments(canvas),
        blocks,
        memory.samples,
        memory.texels,
        panels.plans,
        panels.blockRays,
        panels.pixelQueue,
        counters);
  }

  /** The queued pixels or, with {@link Method#FULL}, all. The paper's rays are exact ones too. */
  void tracePixels(Buffer canvas, Method method) {
    int allBlocks = method == Method.FULL ? panels.blockList.size() : 0;
    boolean scattered = method != Method.FULL && method != Method.PAPER;
    tracePixels("pixel rays", panels.blocks, allBlocks, scattered, canvas);
  }

  void tracePixels(String stage, Buffer blocks, int allBlocks, boolean scattered, Buffer canvas) {
    launch(
        "trace_pixels",
        stage,
        workers,
        List.of(panels.panels, blocks, responses.codes, canvas),
        scene.arguments(),
        panels.plans,
        panels.pixelQueue,
        counters,
        allBlocks,
        scattered ? 1 : 0);
  }

  void traceUnshaded(Buffer canvas) {
    int blocks = panels.blockList.size();
    launch(
        "trace_unshaded", "pixel rays", workers, pixelArguments(canvas), scene.arguments(), blocks);
  }

  /** Waits for the queued stages, and counts the rays of a frame that used the lattice. */
  long shadedRays(Lattice lattice) {
    int[] words = counters.readInts(LightFieldRecords.COUNTERS.words());
    return (long) lattice.holes()
        + words[LightFieldRecords.COUNTERS.wordOf("latticeRays")]
        + words[LightFieldRecords.COUNTERS.wordOf("pixelRays")];
  }

  private void traceLattice(String stage, boolean central) {
    launch(
        "trace_lattice",
        stage,
        workers,
        scene.arguments(),
        memory.samples,
        memory.centralInverseDepth,
        memory.tiles,
        memory.viewQueue,
        counters,
        central ? 1 : 0);
  }

  private List<Buffer> pixelArguments(Buffer canvas) {
    return List.of(panels.panels, panels.blocks, responses.codes, canvas);
  }

  private long items(int jobs) {
    return (jobs + lanes - 1L) / lanes;
  }

  private void launch(String kernel, String stage, long items, Object... arguments) {
    program.kernel(kernel).launch(stage, items, frame, List.of(arguments));
  }

  @Override
  public void close() {
    program.close();
    panels.close();
    memory.close();
    List.of(frame, lastCamera, viewWeights, counters).forEach(Buffer::close);
  }
}
