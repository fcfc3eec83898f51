package fovlight.internal.render;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.device.ResponseTables;
import fovlight.internal.render.lightfield.LightFieldPipeline;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.pipeline.SceneBuffers;
import fovlight.internal.render.request.Bound;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.render.reuse.History;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.DisplayShape;
import java.nio.IntBuffer;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Renders frames of one scene for one display. Use it from one thread at a time. */
public final class Renderer implements AutoCloseable {
  private final Display display;
  private final RenderContext renderContext;
  private final FramePipeline stages;
  private @Nullable Buffer ownCanvas;
  private @Nullable History history;
  private FrameChange change = new FrameChange(List.of(), false, false);

  /** A frame's rays, and the time of any stage that was waited for before its end. */
  private record Work(FramePipeline.Rays rays, Map<String, Double> waitedMs) {}

  public Renderer(Context context, Display display, Scene scene) {
    this(context, display, scene, RenderOptions.PLAIN);
  }

  public Renderer(Context context, Display display, Scene scene, RenderOptions options) {
    this(context, display, scene, options, context.device().preferredLanes());
  }

  public Renderer(Context context, Display display, Scene scene, int lanes) {
    this(context, display, scene, RenderOptions.PLAIN, lanes);
  }

  Renderer(Context context, Display display, Scene scene, RenderOptions options, int lanes) {
    this.display = display;
    SceneBuffers sceneBuffers = new SceneBuffers(context, scene, options);
    ResponseTables responses = new ResponseTables(context, display, options.format());
    renderContext =
        new RenderContext(
            context,
            display,
            scene,
            options,
            lanes,
            sceneBuffers,
            responses,
            EnumSet.noneOf(Bound.class));
    stages = DisplayKinds.stages(renderContext);
  }

  /** What a scene must know of a display to frame a model for it. */
  public static DisplayShape shapeOf(Display display) {
    return DisplayKinds.shapeOf(display);
  }

  /** Renders into the renderer's own canvas, and brings the pixels to the host. */
  public Frame render(FrameRequest request) {
    long startNs = System.nanoTime();
    Work work = queue(request, ownCanvas());
    return new Frame(map(ownCanvas()), stats(startNs, work));
  }

  /** The same, but it poses the scene even if the time is unchanged, as a timed repeat must. */
  public Frame poseAndRender(FrameRequest request) {
    renderContext.sceneBuffers().forgetPose();
    return render(request);
  }

  /**
   * Renders into a canvas of the caller's, which must not be mapped, and waits for it. With reuse,
   * the last frame's canvas must still be open.
   */
  public FrameStats renderInto(FrameRequest request, Buffer canvas) {
    long startNs = System.nanoTime();
    return stats(startNs, queue(request, canvas));
  }

  /** Every pixel's primary ray and one shadow ray a hit, unshaded: what a bare tracer does. */
  public Frame traceUnshaded(FrameRequest request) {
    if (!(stages instanceof LightFieldPipeline lightField)) {
      throw new IllegalStateException(display.name() + " is " + display.overlay().description());
    }
    long startNs = System.nanoTime();
    forget();
    renderContext.prepare(request.withMethod(Method.FULL));
    lightField.queueUnshaded(request, ownCanvas());
    return new Frame(map(ownCanvas()), stats(startNs, new Work(stages.rays(), Map.of())));
  }

  /** A black canvas for {@link #renderInto}. Pixels on no panel are never written. */
  public Buffer newCanvas() {
    CanvasFormat format = renderContext.options().format();
    format.requireRoom(display.name(), display.widthPx(), display.heightPx());
    long words = (long) format.wordsPerPixel() * display.widthPx() * display.heightPx();
    Buffer canvas = renderContext.context().allocateShared("the canvas", Integer.BYTES * words);
    canvas.fill(format == CanvasFormat.CODES_8 ? Raster.opaque(0, 0, 0) : 0);
    return canvas;
  }

  /** Shows such a canvas to the host, until it is unmapped. */
  public Canvas map(Buffer canvas) {
    IntBuffer words = canvas.mapForReading("read back");
    return new Canvas(
        renderContext.options().format(), display.widthPx(), display.heightPx(), words);
  }

  /** Moves the scene ahead of a frame at this time, so that gaze can be read after that work. */
  public void pose(double timeS) {
    renderContext.sceneBuffers().pose(timeS);
  }

  /** Of the last frame. */
  public FrameChange change() {
    return change;
  }

  /** Plans later frames as if these bounds were not there, to measure what each is worth. */
  public void ignore(Set<Bound> bounds) {
    renderContext.ignoredBounds().clear();
    renderContext.ignoredBounds().addAll(bounds);
  }

  /** Pictures of how the last frame was planned. */
  public PlanPictures plan() {
    return stages.plan();
  }

  private Buffer ownCanvas() {
    if (ownCanvas == null) {
      ownCanvas = newCanvas();
    }
    ownCanvas.unmap();
    return ownCanvas;
  }

  private Work queue(FrameRequest request, Buffer canvas) {
    DisplayKinds.requireMethod(display, request.method());
    Reuse reuse = request.reuse();
    if (reuse == null) {
      forget();
      return queueFresh(request, canvas);
    }
    if (history == null) {
      history = new History(renderContext, stages);
    }
    Optional<History.Step> step = history.step(request, reuse, canvas);
    if (step.isPresent()) {
      change = new FrameChange(step.get().areas(), false, history.isSettled());
      return new Work(new FramePipeline.Rays(step.get().rays(), step.get().rays()), Map.of());
    }
    Work work = queueFresh(request, canvas);
    history.startFrom(request, canvas, work.rays.traced());
    change = new FrameChange(change.areas(), true, history.isSettled());
    return work;
  }

  private Work queueFresh(FrameRequest request, Buffer canvas) {
    renderContext.prepare(request);
    Map<String, Double> waitedMs = stages.queue(request, canvas);
    Area whole = new Area(0, 0, display.widthPx(), display.heightPx());
    change = new FrameChange(List.of(whole), true, false);
    return new Work(stages.rays(), waitedMs);
  }

  private void forget() {
    if (history != null) {
      history.forget();
    }
  }

  private FrameStats stats(long startNs, Work work) {
    FramePipeline.Rays rays = work.rays;
    Map<String, Double> stagesMs = new LinkedHashMap<>(work.waitedMs);
    stagesMs.putAll(renderContext.context().finish());
    long full = (long) display.widthPx() * display.heightPx();
    double frameMs = (System.nanoTime() - startNs) / 1e6;
    return new FrameStats(full, rays.traced(), rays.shaded(), frameMs, stagesMs);
  }

  @Override
  public void close() {
    if (ownCanvas != null) {
      ownCanvas.close();
    }
    if (history != null) {
      history.close();
    }
    stages.close();
    renderContext.sceneBuffers().close();
    renderContext.responses().close();
  }
}
