package fovlight.internal.opencl;

import static org.jocl.CL.*;

import java.util.List;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;
import org.jocl.cl_kernel;

/** One entry point of a program. */
public final class Kernel {
  private static final int GPU_GROUP_SIZE = 64;

  private final Context context;
  private final cl_kernel handle;
  private final long groupSize;

  Kernel(Context context, cl_kernel handle) {
    this.context = context;
    this.handle = handle;
    // On a CPU each work-item is already vectorised, so a work-group holds just one.
    groupSize = context.device().isGpu() ? gpuGroupSize() : 1;
  }

  /**
   * Queues at least {@code items} work-items in one dimension, so the kernel must ignore ids past
   * the end. Its time counts toward {@code stage} in {@link Context#finish}.
   *
   * @param arguments each a Buffer, Integer or Float; an int[] or float[], passed by value as a
   *     vector or struct; or a List of those
   */
  public void launch(String stage, long items, Object... arguments) {
    bind(0, List.of(arguments));
    long[] global = {Math.max(1, (items + groupSize - 1) / groupSize) * groupSize};
    cl_event event = new cl_event();
    try {
      clEnqueueNDRangeKernel(
          context.queue, handle, 1, null, global, new long[] {groupSize}, 0, null, event);
    } catch (CLException e) {
      throw context.explain(e);
    }
    context.record(stage, event);
  }

  private int bind(int first, List<?> arguments) {
    int index = first;
    for (Object argument : arguments) {
      if (argument instanceof List<?> group) {
        index = bind(index, group);
      } else {
        bindOne(index++, argument);
      }
    }
    return index;
  }

  private void bindOne(int index, Object argument) {
    if (argument instanceof Buffer buffer) {
      clSetKernelArg(handle, index, Sizeof.cl_mem, Pointer.to(buffer.handle));
    } else if (argument instanceof Integer number) {
      bindOne(index, new int[] {number});
    } else if (argument instanceof Float number) {
      bindOne(index, new float[] {number});
    } else if (argument instanceof int[] words) {
      clSetKernelArg(handle, index, (long) Integer.BYTES * words.length, Pointer.to(words));
    } else if (argument instanceof float[] words) {
      clSetKernelArg(handle, index, (long) Float.BYTES * words.length, Pointer.to(words));
    } else {
      throw new IllegalArgumentException("argument " + index + " is a " + argument.getClass());
    }
  }

  private long gpuGroupSize() {
    long warp = groupInfo(CL_KERNEL_PREFERRED_WORK_GROUP_SIZE_MULTIPLE);
    return Math.min(
        groupInfo(CL_KERNEL_WORK_GROUP_SIZE), Math.max(1, GPU_GROUP_SIZE / warp) * warp);
  }

  private long groupInfo(int parameter) {
    long[] value = new long[1];
    clGetKernelWorkGroupInfo(
        handle, context.device().id, parameter, Sizeof.size_t, Pointer.to(value), null);
    return value[0];
  }

  void release() {
    clReleaseKernel(handle);
  }
}
