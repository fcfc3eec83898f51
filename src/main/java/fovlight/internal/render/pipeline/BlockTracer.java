package fovlight.internal.render.pipeline;

import fovlight.internal.display.Display;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.render.request.FrameRequest;
import java.util.List;
import java.util.Optional;
import org.joml.Vector2d;

/** Traces chosen blocks of the canvas pixel by pixel, which is how a still picture is refined. */
public interface BlockTracer {
  /** They cover every pixel that is ever drawn. */
  List<BlockRecord> blocks();

  /** Leaves the last frame's plan as it is. {@code blocks} holds {@code count} BlockRecords. */
  void queueBlocks(FrameRequest request, Buffer blocks, int count, Buffer canvas);

  /** False if the last frame has a filter, such as a blur, that traced blocks would undo. */
  default boolean canRefine() {
    return true;
  }

  /** For each block, the squared contrast of its finest detail in the last frame, if known. */
  default Optional<float[]> detail() {
    return Optional.empty();
  }

  /** Where the viewer sees a block, as a gaze. */
  default Vector2d gazeAt(Display display, BlockRecord block) {
    return new Vector2d(
        (block.left() + 0.5 * block.width()) / display.widthPx(),
        1 - (block.top() + 0.5 * block.height()) / display.heightPx());
  }

  default int raysPerSample() {
    return 1;
  }
}
