package fovlight.internal.live.present;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.opengl.GL21.*;

import fovlight.internal.display.Display;
import fovlight.internal.display.Panel.Area;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.opencl.GlBuffer;
import fovlight.internal.opencl.GlBuffer.Binding;
import fovlight.internal.opencl.GlBuffer.GlContext;
import fovlight.internal.window.GlPicture;
import fovlight.internal.window.Windows;
import java.util.List;
import java.util.Optional;
import org.lwjgl.glfw.GLFWNativeEGL;
import org.lwjgl.glfw.GLFWNativeGLX;
import org.lwjgl.glfw.GLFWNativeWGL;
import org.lwjgl.glfw.GLFWNativeX11;
import org.lwjgl.opengl.CGL;
import org.lwjgl.opengl.WGL;

/** Keeps frames on the graphics card: each is copied into a buffer that GL shares. */
public final class SharedCanvasTransfer implements CanvasTransfer, AutoCloseable {
  private static final int PROBE = Raster.opaque(12, 34, 56);

  private final Windows windows;
  private final GlBuffer shared;
  private final GlPicture.InGlBuffer picture;
  private final Buffer canvas;

  private SharedCanvasTransfer(Windows windows, GlBuffer shared, GlPicture.InGlBuffer picture) {
    this.windows = windows;
    this.shared = shared;
    this.picture = picture;
    canvas = shared.context().allocate("the canvas", 4L * picture.widthPx() * picture.heightPx());
  }

  /** Empty unless the device offers sharing and a trial frame arrives. */
  public static Optional<SharedCanvasTransfer> open(
      Device device, Windows windows, Display display) {
    if (!GlBuffer.isOffered(device)) {
      return Optional.empty();
    }
    return windows.withGl(
        () -> {
          GlPicture.InGlBuffer picture = allocate(display.widthPx(), display.heightPx());
          Optional<GlBuffer> shared =
              GlBuffer.open(device, glContext(windows.first().handle), picture.glBuffer());
          Optional<SharedCanvasTransfer> working =
              shared
                  .map(s -> new SharedCanvasTransfer(windows, s, picture))
                  .filter(h -> h.delivers());
          if (working.isEmpty()) {
            shared.ifPresent(GlBuffer::close);
            glDeleteBuffers(picture.glBuffer());
          }
          return working;
        });
  }

  /** Needs a current GL context. */
  public static GlPicture.InGlBuffer allocate(int widthPx, int heightPx) {
    int buffer = glGenBuffers();
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 4L * widthPx * heightPx, GL_STREAM_COPY);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glFinish();
    return new GlPicture.InGlBuffer(widthPx, heightPx, buffer);
  }

  public static GlContext glContext(long window) {
    return switch (glfwGetPlatform()) {
      case GLFW_PLATFORM_X11 ->
          new GlContext(
              Binding.GLX,
              GLFWNativeGLX.glfwGetGLXContext(window),
              GLFWNativeX11.glfwGetX11Display());
      case GLFW_PLATFORM_WIN32 ->
          new GlContext(
              Binding.WGL, GLFWNativeWGL.glfwGetWGLContext(window), WGL.wglGetCurrentDC());
      case GLFW_PLATFORM_COCOA ->
          new GlContext(Binding.CGL, CGL.CGLGetShareGroup(CGL.CGLGetCurrentContext()), 0);
      default ->
          new GlContext(
              Binding.EGL,
              GLFWNativeEGL.glfwGetEGLContext(window),
              GLFWNativeEGL.glfwGetEGLDisplay());
    };
  }

  private boolean delivers() {
    canvas.fill(PROBE);
    int[] last = new int[1];
    if (shared.copyFrom(canvas)) {
      glBindBuffer(GL_PIXEL_UNPACK_BUFFER, picture.glBuffer());
      glGetBufferSubData(GL_PIXEL_UNPACK_BUFFER, canvas.sizeBytes() - Integer.BYTES, last);
      glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    }
    canvas.fill(Raster.opaque(0, 0, 0));
    return last[0] == PROBE;
  }

  /** The context to render in. */
  public Context context() {
    return shared.context();
  }

  @Override
  public Buffer nextCanvas() {
    return canvas;
  }

  @Override
  public GlPicture finished(List<Area> areas) {
    windows.awaitShown();
    if (!windows.withGl(() -> shared.copyFrom(canvas))) {
      throw new IllegalStateException("the driver stopped sharing with OpenGL; try --no-sharing");
    }
    return picture;
  }

  @Override
  public void close() {
    windows.withGl(
        () -> {
          shared.close();
          return true;
        });
  }
}
