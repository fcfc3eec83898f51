package fovlight.internal.bench.raster;

import static org.lwjgl.glfw.GLFW.*;

import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL33C;

/** An OpenGL 3.3 context with nothing on screen. Closing it frees all that was made in it. */
public final class HiddenContext implements AutoCloseable {
  /**
   * Uses the window system, or else EGL with no surface. No other GLFW window may be open.
   *
   * @throws UnsupportedOperationException if neither gives a context
   */
  public HiddenContext() {
    if (!(hasWindowSystem() && open(GLFW_ANY_PLATFORM, GLFW_NATIVE_CONTEXT_API))
        && !open(GLFW_PLATFORM_NULL, GLFW_EGL_CONTEXT_API)) {
      throw new UnsupportedOperationException(
          "no OpenGL 3.3 context. Run under xvfb-run, or install Mesa's EGL"
              + " (Debian and Ubuntu: apt-get install libegl1 libgl1 libgl1-mesa-dri)");
    }
    try {
      GL.createCapabilities();
    } catch (IllegalStateException | LinkageError e) {
      glfwTerminate();
      throw new UnsupportedOperationException("OpenGL does not load: " + e.getMessage(), e);
    }
  }

  /** Asked first, because a vain try makes Wayland's library print an error. */
  private static boolean hasWindowSystem() {
    return !System.getProperty("os.name").equals("Linux")
        || System.getenv("DISPLAY") != null
        || System.getenv("WAYLAND_DISPLAY") != null;
  }

  private static boolean open(int platform, int contextApi) {
    glfwInitHint(GLFW_PLATFORM, platform);
    boolean started = glfwInit();
    glfwInitHint(GLFW_PLATFORM, GLFW_ANY_PLATFORM);
    if (!started) {
      return false;
    }
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, contextApi);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    long window = glfwCreateWindow(16, 16, "Fovlight", 0, 0);
    if (window == 0) {
      glfwTerminate();
      return false;
    }
    glfwMakeContextCurrent(window);
    return true;
  }

  public String renderer() {
    return String.valueOf(GL33C.glGetString(GL33C.GL_RENDERER));
  }

  @Override
  public void close() {
    GL.setCapabilities(null);
    glfwTerminate();
  }
}
