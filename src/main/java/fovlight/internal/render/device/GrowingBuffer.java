package fovlight.internal.render.device;

import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;

/** Device memory whose need changes from frame to frame. It starts as zeros. */
public final class GrowingBuffer implements AutoCloseable {
  /** Room to spare, so that a moving gaze seldom asks for more. */
  private static final double GROWTH = 1.25;

  private final Context context;
  private final String purpose;
  private Buffer buffer;

  public GrowingBuffer(Context context, String purpose) {
    this.context = context;
    this.purpose = purpose;
    buffer = context.allocate(purpose, 0);
  }

  /** Growing loses the content. */
  public Buffer withRoomFor(long words) {
    if (words > Integer.MAX_VALUE) {
      throw new BadInputException(
          "the display has too many pixels for "
              + purpose
              + "; use a smaller one, or fewer filters");
    }
    if (words * Integer.BYTES > buffer.sizeBytes()) {
      buffer.close();
      buffer = context.allocate(purpose, Math.round(words * GROWTH) * Integer.BYTES);
      buffer.fill(0);
    }
    return buffer;
  }

  public Buffer current() {
    return buffer;
  }

  @Override
  public void close() {
    buffer.close();
  }
}
