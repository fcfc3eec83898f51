package fovlight.internal.opencl;

import static org.jocl.CL.*;

import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_event;

/** A device in use, with one in-order queue. Closing it frees all that was made from it. */
public final class Context implements AutoCloseable {
  private record TimedEvent(String stage, cl_event event) {}

  final cl_context handle;
  final cl_command_queue queue;
  private final Device device;
  private final Set<Buffer> buffers = new LinkedHashSet<>();
  private final Set<Program> programs = new LinkedHashSet<>();
  private final List<TimedEvent> events = new ArrayList<>();

  public Context(Device device) {
    this(device, new cl_context_properties());
  }

  @SuppressWarnings("deprecation") // The replacement for clCreateCommandQueue needs OpenCL 2.
  Context(Device device, cl_context_properties properties) {
    this.device = device;
    properties.addProperty(CL_CONTEXT_PLATFORM, device.platform);
    handle = clCreateContext(properties, 1, new cl_device_id[] {device.id}, null, null, null);
    queue = clCreateCommandQueue(handle, device.id, CL_QUEUE_PROFILING_ENABLE, null);
  }

  public Device device() {
    return device;
  }

  /** Builds a file of kernels/, with its includes, after the given macro definitions. */
  public Program build(String file, Map<String, ?> macros) {
    Program program = new Program(this, KernelSource.assemble(file, macros));
    programs.add(program);
    return program;
  }

  /** Device memory with undefined content; {@code purpose} names it if it does not fit. */
  public Buffer allocate(String purpose, long bytes) {
    return allocate(purpose, bytes, CL_MEM_READ_WRITE);
  }

  /** Memory that the host maps often: free to map on a CPU, a plain copy on a GPU. */
  public Buffer allocateShared(String purpose, long bytes) {
    long placement = device.sharesHostMemory() ? CL_MEM_ALLOC_HOST_PTR : 0;
    return allocate(purpose, bytes, CL_MEM_READ_WRITE | placement);
  }

  public Buffer upload(String purpose, float[] values) {
    Buffer buffer = allocate(purpose, (long) values.length * Float.BYTES);
    buffer.write(0, values);
    return buffer;
  }

  public Buffer upload(String purpose, int[] values) {
    Buffer buffer = allocate(purpose, (long) values.length * Integer.BYTES);
    buffer.write(0, values);
    return buffer;
  }

  private Buffer allocate(String purpose, long bytes, long flags) {
    long room = Math.min(device.largestBufferBytes(), device.memoryBytes() - allocatedBytes());
    if (bytes > room) {
      throw tooLittleMemory(
          String.format(
              Locale.ROOT,
              "%s: %.0f MB needed, %.0f MB available",
              purpose,
              bytes / 1e6,
              room / 1e6));
    }
    try {
      // OpenCL has no empty buffers.
      long size = Math.max(bytes, 16);
      Buffer buffer = new Buffer(this, clCreateBuffer(handle, flags, size, null, null), size);
      buffers.add(buffer);
      return buffer;
    } catch (CLException e) {
      throw explain(e);
    }
  }

  public long allocatedBytes() {
    return buffers.stream().mapToLong(Buffer::sizeBytes).sum();
  }

  /** Waits for the queue, and returns device time by stage since the last call. */
  public Map<String, Double> finish() {
    Map<String, Double> stagesMs = new LinkedHashMap<>();
    try {
      clFinish(queue);
      for (TimedEvent timed : events) {
        long ns =
            timeNs(timed.event, CL_PROFILING_COMMAND_END)
                - timeNs(timed.event, CL_PROFILING_COMMAND_START);
        stagesMs.merge(timed.stage, ns / 1e6, Double::sum);
      }
    } catch (CLException e) {
      throw explain(e);
    } finally {
      events.forEach(timed -> clReleaseEvent(timed.event));
      events.clear();
    }
    return stagesMs;
  }

  private static long timeNs(cl_event event, int moment) {
    long[] ns = new long[1];
    clGetEventProfilingInfo(event, moment, Long.BYTES, Pointer.to(ns), null);
    return ns[0];
  }

  void record(String stage, cl_event event) {
    events.add(new TimedEvent(stage, event));
  }

  boolean forget(Buffer buffer) {
    return buffers.remove(buffer);
  }

  boolean forget(Program program) {
    return programs.remove(program);
  }

  /** GPU drivers allocate lazily, so any later call may be the one that runs out of memory. */
  RuntimeException explain(CLException e) {
    boolean memory =
        e.getStatus() == CL_MEM_OBJECT_ALLOCATION_FAILURE || e.getStatus() == CL_OUT_OF_HOST_MEMORY;
    return memory ? tooLittleMemory("this job") : e;
  }

  private BadInputException tooLittleMemory(String what) {
    return new BadInputException(
        device.name()
            + " has too little memory for "
            + what
            + ". Use a smaller scene or display, or another --device");
  }

  @Override
  public void close() {
    finish();
    List.copyOf(programs).forEach(Program::close);
    List.copyOf(buffers).forEach(Buffer::close);
    clReleaseCommandQueue(queue);
    clReleaseContext(handle);
  }
}
