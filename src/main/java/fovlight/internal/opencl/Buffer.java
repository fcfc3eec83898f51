package fovlight.internal.opencl;

import static org.jocl.CL.*;
import static org.jocl.CL.clEnqueueReadBufferRect;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Device memory. Offsets and counts are in 32-bit words; reads and writes block. */
public final class Buffer implements AutoCloseable {
  private static final long WORD_BYTES = 4;

  final cl_mem handle;
  private final Context context;
  private final long sizeBytes;
  private @Nullable ByteBuffer mapping;

  Buffer(Context context, cl_mem handle, long sizeBytes) {
    this.context = context;
    this.handle = handle;
    this.sizeBytes = sizeBytes;
  }

  public long sizeBytes() {
    return sizeBytes;
  }

  public void write(long offset, float[] values) {
    write(offset, values.length, Pointer.to(values));
  }

  public void write(long offset, int[] values) {
    write(offset, values.length, Pointer.to(values));
  }

  /** Writes all of a heap or direct buffer, whatever its position. */
  public void write(long offset, IntBuffer values) {
    write(offset, values.capacity(), Pointer.to(values));
  }

  private void write(long offset, long count, Pointer values) {
    if (count == 0) {
      return;
    }
    // Uploads come from several threads, and not every driver's queue is safe for that.
    synchronized (context) {
      try {
        clEnqueueWriteBuffer(
            context.queue,
            handle,
            true,
            offset * WORD_BYTES,
            count * WORD_BYTES,
            values,
            0,
            null,
            null);
      } catch (CLException e) {
        throw context.explain(e);
      }
    }
  }

  public float[] readFloats(int count) {
    float[] values = new float[count];
    read(count, Pointer.to(values));
    return values;
  }

  public int[] readInts(int count) {
    int[] values = new int[count];
    read(count, Pointer.to(values));
    return values;
  }

  private void read(int count, Pointer values) {
    try {
      clEnqueueReadBuffer(
          context.queue, handle, true, 0, count * WORD_BYTES, values, 0, null, null);
    } catch (CLException e) {
      throw context.explain(e);
    }
  }

  /**
   * Queues copying a rectangle to the same place in a direct buffer, which has it after {@link
   * Context#finish}. Both hold rows of {@code rowWords}.
   */
  public void queueRead(IntBuffer into, int rowWords, int left, int top, int width, int height) {
    long[] origin = {left * WORD_BYTES, top, 0};
    long[] region = {width * WORD_BYTES, height, 1};
    long pitch = rowWords * WORD_BYTES;
    try {
      clEnqueueReadBufferRect(
          context.queue,
          handle,
          false,
          origin,
          origin,
          region,
          pitch,
          0,
          pitch,
          0,
          Pointer.to(into),
          0,
          null,
          null);
    } catch (CLException e) {
      throw context.explain(e);
    }
  }

  /** Queues setting every word to {@code word}, without waiting. */
  public void fill(int word) {
    Pointer pattern = Pointer.to(new int[] {word});
    try {
      clEnqueueFillBuffer(context.queue, handle, pattern, WORD_BYTES, 0, sizeBytes, 0, null, null);
    } catch (CLException e) {
      throw context.explain(e);
    }
  }

  /** Waits for the queue and shows the content to the host, until {@link #unmap} or close. */
  public IntBuffer mapForReading(String stage) {
    unmap();
    cl_event event = new cl_event();
    try {
      mapping =
          clEnqueueMapBuffer(
              context.queue, handle, true, CL_MAP_READ, 0, sizeBytes, 0, null, event, null);
    } catch (CLException e) {
      throw context.explain(e);
    }
    context.record(stage, event);
    return mapping.order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  /** Gives the memory back to the device; does nothing if it is not mapped. */
  public void unmap() {
    if (mapping != null) {
      clEnqueueUnmapMemObject(context.queue, handle, mapping, 0, null, null);
      mapping = null;
    }
  }

  @Override
  public void close() {
    if (context.forget(this)) {
      unmap();
      clFinish(context.queue);
      clReleaseMemObject(handle);
    }
  }
}
