package fovlight.internal.render;

import fovlight.internal.display.Display;
import fovlight.internal.io.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.scene.DisplayShape;
import fovlight.internal.scene.Scene;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renders elemental images of one scene for one display. Use it from one thread at a time. */
public final class Renderer implements AutoCloseable {
  /** Rays a cell at quality 1 while the gaze is lost: the central view and the four corners. */
  private static final double UNTRACKED_RAYS_PER_CELL = 5;

  private final Context context;
  private final Display display;
  private final Scene scene;
  private final Program program;
  private final SceneBuffers sceneBuffers;
  private final Pipeline pipeline;
  private @Nullable Buffer ownCanvas;

  /** The last frame's lattice; null if it traced every pixel and used none. */
  private @Nullable Lattice lastLattice;

  public Renderer(Context context, Display display, Scene scene) {
    this(context, display, scene, context.device().preferredLanes());
  }

  Renderer(Context context, Display display, Scene scene, int lanes) {
    this.context = context;
    this.display = display;
    this.scene = scene;

    sceneBuffers = new SceneBuffers(context, scene);
    program = context.build("pipeline.cl", Kernels.macros(lanes));
    pipeline = new Pipeline(context, display, sceneBuffers, program, lanes);
  }

  /** What a scene must know of a display to frame a model for it. */
  public static DisplayShape shapeOf(Display display) {
    double distanceMm = display.eyebox().distanceMm();
    // Farther from the barrier than this, neighbouring views lie more than a pinhole apart.
    double sharpDioptres =
        1000 * display.barrier().pitchMm() / distanceMm / display.viewSpacingMm();
    Display.Extent extent = display.extent();
    return new DisplayShape(extent.widthMm(), extent.heightMm(), distanceMm, sharpDioptres);
  }

  /** Renders into the renderer's own canvas, and brings the pixels to the host. */
  public Frame render(FrameRequest request) {
    long startNs = System.nanoTime();
    return readBack(startNs, queue(request, ownCanvas()));
  }

  /** Renders into a canvas of the caller's, which must not be mapped, and waits for it. */
  public FrameStats renderInto(FrameRequest request, Buffer canvas) {
    long startNs = System.nanoTime();
    return stats(startNs, queue(request, canvas));
  }

  /** Every pixel's primary ray and one shadow ray a hit, unshaded: what a bare tracer does. */
  public Frame traceUnshaded(FrameRequest request) {
    long startNs = System.nanoTime();
    pose(request.timeS());
    pipeline.begin(new FrameSetup(display, scene, request), Method.FULL, 0);
    pipeline.traceUnshaded(ownCanvas());
    lastLattice = null;
    return readBack(startNs, Map.of());
  }

  /** A black canvas for {@link #renderInto}; pixels that belong to no panel are never written. */
  public Buffer newCanvas() {
    Buffer canvas =
        context.allocateShared("the canvas", 4L * display.widthPx() * display.heightPx());
    canvas.fill(Raster.opaque(0, 0, 0));
    return canvas;
  }

  /** Moves the scene ahead of a frame at this time, so that gaze can be read after that work. */
  public void pose(double timeS) {
    sceneBuffers.pose(timeS);
  }

  /** Pictures of how the last frame was planned. */
  public PlanPictures plan() {
    return new PlanPictures(display, pipeline, lastLattice);
  }

  private Buffer ownCanvas() {
    if (ownCanvas == null) {
      ownCanvas = newCanvas();
    }
    ownCanvas.unmap();
    return ownCanvas;
  }

  /** Queues a frame, and returns the time of any stage that it had to wait for. */
  private Map<String, Double> queue(FrameRequest request, Buffer canvas) {
    pose(request.timeS());
    FrameSetup setup = new FrameSetup(display, scene, request);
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
      waitedMs = Map.of("count", context.finish().values().stream().mapToDouble(ms -> ms).sum());
      sample(setup, Method.UNIFORM, share, canvas);
    } else {
      sample(setup, request.method(), 0, canvas);
    }
    pipeline.tracePixels(canvas, full);
    lastLattice = full ? null : setup.lattice;
    return waitedMs;
  }

  private void sample(FrameSetup setup, Method method, double uniformShare, Buffer canvas) {
    pipeline.begin(setup, method, uniformShare);
    pipeline.findDepths(setup.lattice);
    pipeline.planRays(setup.lattice);
    pipeline.fillSideViews(setup.lattice);
    pipeline.reconstruct(canvas);
  }

  private Frame readBack(long startNs, Map<String, Double> waitedMs) {
    IntBuffer pixels = ownCanvas().mapForReading("read back");
    return new Frame(
        new Raster(display.widthPx(), display.heightPx(), pixels), stats(startNs, waitedMs));
  }

  private FrameStats stats(long startNs, Map<String, Double> waitedMs) {
    long shaded = lastLattice == null ? display.panelPixels() : pipeline.shadedRays(lastLattice);
    long traced = shaded + (lastLattice == null ? 0 : lastLattice.probes());
    Map<String, Double> stagesMs = new LinkedHashMap<>(waitedMs);
    stagesMs.putAll(context.finish());
    long full = (long) display.widthPx() * display.heightPx();
    return new FrameStats(full, traced, shaded, (System.nanoTime() - startNs) / 1e6, stagesMs);
  }

  @Override
  public void close() {
    if (ownCanvas != null) {
      ownCanvas.close();
    }
    pipeline.close();
    sceneBuffers.close();
    program.close();
  }
}
