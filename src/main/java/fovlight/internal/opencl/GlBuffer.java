package fovlight.internal.opencl;

import static org.jocl.CL.*;

import java.util.Optional;
import org.jocl.CLException;
import org.jocl.cl_context_properties;
import org.jocl.cl_mem;

/**
 * An OpenGL buffer that OpenCL can fill without going through the host. Some drivers need the GL
 * context to be current for every call here.
 */
public final class GlBuffer implements AutoCloseable {
  /** How the window system offers OpenGL. */
  public enum Binding {
    GLX,
    EGL,
    WGL,
    CGL
  }

  /** A GL context and its display or device context; under CGL, its share group and nothing. */
  public record GlContext(Binding binding, long handle, long display) {}

  private final Context context;
  private final cl_mem[] shared;

  private GlBuffer(Context context, int glBuffer) {
    this.context = context;
    shared = new cl_mem[] {clCreateFromGLBuffer(context.handle, CL_MEM_WRITE_ONLY, glBuffer, null)};
  }

  public static boolean isOffered(Device device) {
    return device.supports("cl_khr_gl_sharing") || device.supports("cl_APPLE_gl_sharing");
  }

  /** Empty if the device will not share with this context, as when another card drives it. */
  public static Optional<GlBuffer> open(Device device, GlContext gl, int glBuffer) {
    Context context = null;
    try {
      context = new Context(device, properties(gl));
      return Optional.of(new GlBuffer(context, glBuffer));
    } catch (CLException | UnsupportedOperationException refused) {
      if (context != null) {
        context.close();
      }
      return Optional.empty();
    }
  }

  private static cl_context_properties properties(GlContext gl) {
    cl_context_properties properties = new cl_context_properties();
    int displayKey =
        switch (gl.binding) {
          case GLX -> CL_GLX_DISPLAY_KHR;
          case EGL -> CL_EGL_DISPLAY_KHR;
          case WGL -> CL_WGL_HDC_KHR;
          case CGL -> 0;
        };
    if (gl.binding == Binding.CGL) {
      properties.addProperty(CL_CONTEXT_PROPERTY_USE_CGL_SHAREGROUP_APPLE, gl.handle);
    } else {
      properties.addProperty(CL_GL_CONTEXT_KHR, gl.handle);
      properties.addProperty(displayKey, gl.display);
    }
    return properties;
  }

  /** The context that shares with GL. It closes with this buffer. */
  public Context context() {
    return context;
  }

  /** GL must have finished with the buffer, and may use it again on return. False if refused. */
  public boolean copyFrom(Buffer source) {
    try {
      clEnqueueAcquireGLObjects(context.queue, 1, shared, 0, null, null);
      clEnqueueCopyBuffer(
          context.queue, source.handle, shared[0], 0, 0, source.sizeBytes(), 0, null, null);
      clEnqueueReleaseGLObjects(context.queue, 1, shared, 0, null, null);
      clFinish(context.queue);
      return true;
    } catch (CLException refused) {
      return false;
    }
  }

  @Override
  public void close() {
    clReleaseMemObject(shared[0]);
    context.close();
  }
}
