package fovlight.internal.render.pipeline;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.request.FrameRequest;
import java.util.Map;

/** The budget, tracing and reconstruction that suit one kind of display. */
public interface FramePipeline extends BlockTracer, AutoCloseable {
  /** {@code traced} counts every camera ray, depth-only ones included. */
  record Rays(long traced, long shaded) {}

  /** Queues a frame of the posed scene, and returns the time of any stage that it waited for. */
  Map<String, Double> queue(FrameRequest request, Buffer canvas);

  /** Of the last frame; it may wait for the device. */
  Rays rays();

  /** Of the last frame. */
  PlanPictures plan();

  @Override
  void close();
}
