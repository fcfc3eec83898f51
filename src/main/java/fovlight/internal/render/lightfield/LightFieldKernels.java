package fovlight.internal.render.lightfield;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.Method;
import java.util.List;

/** Queues the kernels of a light field's frame. Nothing comes back to the host between them. */
final class LightFieldKernels implements AutoCloseable {
  final PanelBuffers panels;
  private final Context context;
  private final Program program;
  private final SceneBuffers scene;
  private final ResponseTables responses;
  private final int lanes;
  private final int workers;
  private final Buffer frame;
  private final Buffer viewWeights;
  private final Buffer counters;
  private LatticeBuffers memory;

  LightFieldKernels(RenderContext render) {
    Display display = render.display();
    context = render.context();
    scene = render.sceneBuffers();
    responses = render.responses();
    program = render.build("lightfield/lightfield.cl", LightFieldRecords.macros());
    lanes = render.lanes();
    workers = render.workers();
    panels = new PanelBuffers(context, display, responses);
    memory = new LatticeBuffers(context, Lattice.of(display).withRoom());
    frame = context.allocate("the frame", 4L * LightFieldRecords.FRAME.words());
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
    panels.aim(setup.display);
    frame.write(0, LightFieldRecords.FRAME.pack(List.of(setup.record(method, uniformShare))));
    viewWeights.write(0, setup.viewWeights());
    List.of(counters, memory.tiles, memory.viewErrors, panels.blockRays).forEach(b -> b.fill(0));
  }

  /** The central view, the probes of the side views, and the pyramid over both. */
  void findDepths(Lattice lattice) {
    traceLattice("central view", true);
    launch("trace_probes", "depth", workers, scene.arguments(), memory.probes);
    launch(
        "pyramid_base",
        "depth",
        items(lattice.tiles()),
        memory.tiles,
        memory.probes,
        memory.centralInverseDepth,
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

  /** Predicts the side views, and traces the tiles in which that will not do. */
  void fillSideViews(Lattice lattice) {
    long holeItems = items(lattice.holes());
    launch("measure_detail", "predict", holeItems, memory.samples, memory.detail);
    launch(
        "predict_views",
        "predict",
        holeItems,
        memory.samples,
        memory.centralInverseDepth,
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
        panels.plans);
    launch(
        "reconstruct",
        "reconstruct",
        lanes == 1 ? (long) blocks * PanelBuffers.BLOCK_PX * PanelBuffers.BLOCK_PX : blocks,
        pixelArguments(canvas),
        blocks,
        memory.samples,
        memory.tiles,
        panels.plans,
        panels.blockRays,
        panels.pixelQueue,
        counters);
  }

  void tracePixels(Buffer canvas, boolean all) {
    launch(
        "trace_pixels",
        "pixel rays",
        workers,
        pixelArguments(canvas),
        scene.arguments(),
        panels.pixelQueue,
        counters,
        all ? panels.blockList.size() : 0);
  }

  void traceUnshaded(Buffer canvas) {
    int blocks = panels.blockList.size();
    launch(
        "trace_unshaded", "pixel rays", workers, pixelArguments(canvas), scene.arguments(), blocks);
  }

  /** Waits for the queued stages, and counts the rays of a frame that used the lattice. */
  long shadedRays(Lattice lattice) {
    int[] words = counters.readInts(LightFieldRecords.COUNTERS.words());
    long sideTiles = words[LightFieldRecords.COUNTERS.wordOf("sideTiles")];
    return lattice.holes()
        + sideTiles * Lattice.TILE * Lattice.TILE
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
    List.of(frame, viewWeights, counters).forEach(Buffer::close);
  }
}
