package fovlight.internal.render.multiview;

import fovlight.internal.display.Display;
import fovlight.internal.display.Lenticular;
import fovlight.internal.display.Multiview;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.display.Quilt;
import fovlight.internal.image.ColourScale;
import fovlight.internal.image.ScalarMap;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.pipeline.BlockRecord;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.FrameRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;

/** A Looking Glass's frame: a ray for each subpixel, or for each pixel of a quilt. */
public final class MultiviewPipeline implements FramePipeline, PlanPictures {
  private static final Struct<MultiviewRecord> RECORD = new Struct<>(MultiviewRecord.class);

  private final RenderContext render;
  private final Display display;
  private final Multiview multiview;
  private final Program program;
  private final Buffer frame;
  private final List<BlockRecord> blocks;
  private final Buffer allBlocks;
  private final @Nullable SubpixelOrder order;
  private @Nullable MultiviewRecord last;

  public MultiviewPipeline(RenderContext render, Multiview multiview) {
    this.render = render;
    this.multiview = multiview;
    display = render.display();
    Map<String, Object> macros = new HashMap<>(BlockRecord.macros(SubpixelOrder.BLOCK_PX));
    macros.put("DECLARE_MULTIVIEW_RECORD", RECORD.declaration());
    program = render.build("multiview/multiview.cl", macros);
    blocks = BlockRecord.cut(parts(), SubpixelOrder.BLOCK_PX);
    allBlocks = render.context().upload("the canvas's blocks", BlockRecord.STRUCT.pack(blocks));
    frame = render.context().allocate("the frame", 4L * RECORD.words());
    order =
        multiview instanceof Lenticular lenses
            ? new SubpixelOrder(render.context(), display, lenses)
            : null;
  }

  /** A quilt's views run along its rows from the bottom left. */
  private List<Area> parts() {
    if (!(multiview instanceof Quilt quilt)) {
      return List.of(new Area(0, 0, display.widthPx(), display.heightPx()));
    }
    int width = multiview.viewWidthPx(display);
    int height = multiview.viewHeightPx(display);
    return IntStream.range(0, quilt.columns() * quilt.rows())
        .mapToObj(
            view ->
                new Area(
                    view % quilt.columns() * width,
                    display.heightPx() - (view / quilt.columns() + 1) * height,
                    width,
                    height))
        .toList();
  }

  @Override
  public Map<String, Double> queue(FrameRequest request, Buffer canvas) {
    String stage = order == null ? "pixel rays" : "subpixel rays";
    trace(request, stage, List.of(allBlocks, blocks.size()), canvas);
    return Map.of();
  }

  @Override
  public void queueBlocks(FrameRequest request, Buffer listed, int count, Buffer canvas) {
    trace(request, "refine", List.of(listed, count), canvas);
  }

  private void trace(FrameRequest request, String stage, List<Object> listed, Buffer canvas) {
    last = MultiviewRecord.of(render, multiview, request);
    frame.write(0, RECORD.pack(List.of(last)));
    Object scene = render.sceneBuffers().arguments();
    List<Buffer> output = List.of(render.responses().codes, canvas);
    if (order != null) {
      launch("trace_subpixels", stage, scene, listed, order.tables, order.light);
      launch("join_subpixels", "encode", listed, order.light, output);
    } else if (multiview instanceof Quilt quilt) {
      List<Integer> layout =
          List.of(quilt.columns(), quilt.rows(), display.widthPx(), display.heightPx());
      launch("trace_quilt", stage, scene, listed, layout, output);
    }
  }

  @Override
  public List<BlockRecord> blocks() {
    return blocks;
  }

  @Override
  public Vector2d gazeAt(Display shown, BlockRecord block) {
    double x = (block.left() + 0.5 * block.width()) / multiview.viewWidthPx(shown);
    double y =
        (shown.heightPx() - block.top() - 0.5 * block.height()) / multiview.viewHeightPx(shown);
    return new Vector2d(x % 1, y % 1);
  }

  @Override
  public int raysPerSample() {
    return order == null ? 1 : multiview.raysPerPixel();
  }

  private void launch(String kernel, String stage, Object... arguments) {
    program.kernel(kernel).launch(stage, render.workers(), frame, List.of(arguments));
  }

  @Override
  public Rays rays() {
    long rays = (long) last().width() * last().height() * multiview.raysPerPixel();
    return new Rays(rays, rays);
  }

  private MultiviewRecord last() {
    return Objects.requireNonNull(last, "a frame comes first");
  }

  @Override
  public PlanPictures plan() {
    return this;
  }

  @Override
  public Size size() {
    return new Size(last().width(), last().height());
  }

  /** Traces the central view's depths, which no frame keeps. */
  @Override
  public ScalarMap dioptres() {
    int pixels = last().width() * last().height();
    try (Buffer depths = render.context().allocate("the depths", (long) Float.BYTES * pixels)) {
      launch("trace_depths", "depth", render.sceneBuffers().arguments(), depths);
      float[] values = depths.readFloats(pixels);
      render.context().finish();
      float screenDioptres = (float) (1000 / display.eyebox().distanceMm());
      for (int i = 0; i < pixels; i++) {
        values[i] *= screenDioptres;
      }
      return new ScalarMap(last().width(), last().height(), values);
    }
  }

  /** Uniform, since no gaze steers this pipeline. */
  @Override
  public ScalarMap importance() {
    return even(1);
  }

  @Override
  public ColourScale importanceScale() {
    return new ColourScale("Weight (no unit): every place counts alike", 0, 1, false);
  }

  @Override
  public ScalarMap raysPerPixel() {
    return even((double) rays().traced() / display.panelPixels());
  }

  private ScalarMap even(double value) {
    return ScalarMap.even(display.widthPx(), display.heightPx(), DENSITY_SHRINK, value);
  }

  @Override
  public void close() {
    program.close();
    frame.close();
    allBlocks.close();
    if (order != null) {
      order.close();
    }
  }
}
