package fovlight.internal.render.multiview;

import fovlight.internal.display.Display;
import fovlight.internal.display.Lenticular;
import fovlight.internal.display.Multiview;
import fovlight.internal.display.Quilt;
import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Program;
import fovlight.internal.opencl.Struct;
import fovlight.internal.render.pipeline.FramePipeline;
import fovlight.internal.render.pipeline.PlanPictures;
import fovlight.internal.render.pipeline.RenderContext;
import fovlight.internal.render.request.FrameRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Looking Glass's frame: a ray for each subpixel, or for each pixel of a quilt. */
public final class MultiviewPipeline implements FramePipeline, PlanPictures {
  private static final Struct<MultiviewRecord> RECORD = new Struct<>(MultiviewRecord.class);

  private final RenderContext render;
  private final Display display;
  private final Multiview multiview;
  private final Program program;
  private final Buffer frame;
  private final @Nullable SubpixelOrder order;
  private @Nullable MultiviewRecord last;

  public MultiviewPipeline(RenderContext render, Multiview multiview) {
    this.render = render;
    this.multiview = multiview;
    display = render.display();
    program =
        render.build(
            "multiview/multiview.cl",
            Map.of(
                "DECLARE_MULTIVIEW_RECORD",
                RECORD.declaration(),
                "BLOCK_PX",
                SubpixelOrder.BLOCK_PX));
    frame = render.context().allocate("the frame", 4L * RECORD.words());
    order =
        multiview instanceof Lenticular lenses
            ? new SubpixelOrder(render.context(), display, lenses)
            : null;
  }

  @Override
  public Map<String, Double> queue(FrameRequest request, Buffer canvas) {
    last = MultiviewRecord.of(render, multiview, request);
    frame.write(0, RECORD.pack(List.of(last)));
    Object scene = render.sceneBuffers().arguments();
    List<Buffer> output = List.of(render.responses().codes, canvas);
    if (order != null) {
      launch("trace_subpixels", "subpixel rays", scene, order.tables, order.light);
      launch("join_subpixels", "encode", order.light, output);
    } else if (multiview instanceof Quilt quilt) {
      List<Integer> layout =
          List.of(quilt.columns(), quilt.rows(), display.widthPx(), display.heightPx());
      launch("trace_quilt", "pixel rays", scene, layout, output);
    }
    return Map.of();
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

  /** Traces the central view's depths, which no frame keeps. */
  @Override
  public Raster depth() {
    Raster picture = Raster.blank(last().width(), last().height());
    int pixels = picture.widthPx() * picture.heightPx();
    try (Buffer depths = render.context().allocate("the depths", (long) Float.BYTES * pixels)) {
      launch("trace_depths", "depth", render.sceneBuffers().arguments(), depths);
      float[] inverseDepth = depths.readFloats(pixels);
      render.context().finish();
      float nearest = Float.MIN_NORMAL;
      float farthest = Float.MAX_VALUE;
      for (float value : inverseDepth) {
        nearest = Math.max(nearest, value);
        farthest = value > 0 ? Math.min(farthest, value) : farthest;
      }
      // Depths differ little at this viewing distance, so the colour scale starts just behind the
      // farthest.
      float start = Math.max(0, farthest - 0.25f * (nearest - farthest) - 0.01f * nearest);
      for (int i = 0; i < pixels; i++) {
        picture
            .pixels()
            .put(
                i,
                FalseColour.of(
                    inverseDepth[i] > 0 ? (inverseDepth[i] - start) / (nearest - start) : 0));
      }
    }
    return picture;
  }

  /** Uniform, since no gaze steers this pipeline. */
  @Override
  public Raster importance() {
    return even(FalseColour.of(1));
  }

  @Override
  public Raster density() {
    return even(PlanPictures.densityColour(1));
  }

  private Raster even(int colour) {
    Raster picture =
        Raster.blank(
            (display.widthPx() - 1) / DENSITY_SHRINK + 1,
            (display.heightPx() - 1) / DENSITY_SHRINK + 1);
    for (int i = 0; i < picture.pixels().capacity(); i++) {
      picture.pixels().put(i, colour);
    }
    return picture;
  }

  @Override
  public void close() {
    program.close();
    frame.close();
    if (order != null) {
      order.close();
    }
  }
}
