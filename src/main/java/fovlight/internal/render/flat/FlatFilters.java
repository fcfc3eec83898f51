package fovlight.internal.render.flat;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.render.device.GrowingBuffer;
import fovlight.internal.render.flat.FlatRecords.ScreenRecord;
import fovlight.internal.render.pipeline.RenderContext;
import java.util.List;

/** A flat frame's samples, and the kernels that turn them into pixels. They need no scene. */
final class FlatFilters implements AutoCloseable {
  /** Colour and depth; screen-space occlusion adds ambient light and a normal. */
  private static final int PLANES = 4;

  private static final int OCCLUSION_PLANES = 10;
  private static final int HALF_PLANES = 8;

  final Buffer screen;
  private final Program program;
  private final int workers;
  private final Buffer responses;
  private final GrowingBuffer planes;
  private final GrowingBuffer halved;

  /**
   * The rings' packed samples. They have their own buffer, as their bits could read as NaN in a
   * plane.
   */
  private final GrowingBuffer packed;

  FlatFilters(Context context, Program program, Buffer responses) {
    this.program = program;
    this.responses = responses;
    workers = RenderContext.workers(context);
    screen = context.allocate("the frame", 4L * FlatRecords.SCREEN.words());
    planes = new GrowingBuffer(context, "the frame's samples");
    packed = new GrowingBuffer(context, "the rings");
    halved = new GrowingBuffer(context, "the blur");
  }

  void begin(ScreenRecord record) {
    screen.write(0, FlatRecords.SCREEN.pack(List.of(record)));
    long planeWords = record.fovea().planeWords();
    planes.withRoomFor(planeWords * (record.occludes() ? OCCLUSION_PLANES : PLANES));
    if (record.hybrid().ringCount() > 0) {
      packed.withRoomFor(2 * planeWords);
    }
    if (record.lens().maxBlurPx() > 0) {
      halved.withRoomFor((long) record.halved().planeWords() * HALF_PLANES);
    }
  }

  Buffer planes() {
    return planes.current();
  }

  void composeLayers(boolean blurred, Buffer canvas) {
    if (blurred) {
      launch("halve_layers", "blur", planes(), halved.current());
      filterDiscs("blur");
    }
    launch("compose_layers", "compose", planes(), halved.current(), responses, canvas);
  }

  void composeHybrid(Buffer rings, Buffer ringAt, Buffer canvas) {
    launch("fill_unshaded", "fill", planes(), rings, packed.current());
    launch("halve_hybrid", "resample", planes(), packed.current(), ringAt, halved.current());
    filterDiscs("bokeh");
    launch(
        "compose_hybrid",
        "compose",
        planes(),
        packed.current(),
        ringAt,
        halved.current(),
        responses,
        canvas);
  }

  private void filterDiscs(String stage) {
    List.of("quarter", "filter_wide_discs", "filter_discs")
        .forEach(kernel -> launch(kernel, stage, halved.current()));
  }

  void launch(String kernel, String stage, Object... arguments) {
    program.kernel(kernel).launch(stage, workers, screen, List.of(arguments));
  }

  @Override
  public void close() {
    screen.close();
    planes.close();
    halved.close();
    packed.close();
  }
}
