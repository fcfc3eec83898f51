package fovlight.internal.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jocl.CL.*;

import java.util.HashMap;
import java.util.Map;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_program;

/** Compiled kernels. Drivers cache the binaries by source text, so a second build is quick. */
public final class Program implements AutoCloseable {
  private static final String OPTIONS = "-cl-std=CL1.2 -cl-denorms-are-zero -w";

  private final Context context;
  private final cl_program handle;
  private final Map<String, Kernel> kernels = new HashMap<>();

  Program(Context context, String source) {
    this.context = context;
    handle = clCreateProgramWithSource(context.handle, 1, new String[] {source}, null, null);
    try {
      clBuildProgram(handle, 1, new cl_device_id[] {context.device().id}, OPTIONS, null, null);
    } catch (CLException e) {
      String log = buildLog();
      clReleaseProgram(handle);
      if (context.device().isPocl()) {
        DriverFolders.requirePoclCache();
      }
      throw new IllegalStateException(
          "the kernels do not compile on " + context.device().name() + ":\n" + log, e);
    }
  }

  public Kernel kernel(String name) {
    return kernels.computeIfAbsent(name, n -> new Kernel(context, clCreateKernel(handle, n, null)));
  }

  private String buildLog() {
    long[] size = new long[1];
    cl_device_id device = context.device().id;
    clGetProgramBuildInfo(handle, device, CL_PROGRAM_BUILD_LOG, 0, null, size);
    byte[] log = new byte[(int) size[0]];
    clGetProgramBuildInfo(handle, device, CL_PROGRAM_BUILD_LOG, log.length, Pointer.to(log), null);
    return new String(log, UTF_8).trim();
  }

  @Override
  public void close() {
    if (context.forget(this)) {
      kernels.values().forEach(Kernel::release);
      clReleaseProgram(handle);
    }
  }
}
