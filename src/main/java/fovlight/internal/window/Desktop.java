package fovlight.internal.window;

import static org.lwjgl.glfw.GLFW.*;

import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** The connection to the window system. Use it from the thread that made it. */
final class Desktop implements AutoCloseable {
  private final Map<Monitor, Long> handles = new LinkedHashMap<>();
  private final @Nullable X11 x11;

  Desktop() {
    if (glfwPlatformSupported(GLFW_PLATFORM_X11) && System.getenv("WAYLAND_DISPLAY") == null) {
      // Trying Wayland first would print an error of its own.
      glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    }
    if (!glfwInit() || glfwGetPlatform() == GLFW_PLATFORM_NULL) {
      throw new BadInputException(
          "cannot reach the desktop ("
              + lastError()
              + "). Run this from a graphical login, or set DISPLAY, as in DISPLAY=:0");
    }
    x11 = glfwGetPlatform() == GLFW_PLATFORM_X11 ? new X11() : null;
    List<Long> connected = connected();
    connected.sort(
        Comparator.comparingInt((Long m) -> position(m)[0]).thenComparingInt(m -> position(m)[1]));
    for (long handle : connected) {
      read(handles.size() + 1, handle).ifPresent(monitor -> handles.put(monitor, handle));
    }
  }

  static String lastError() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer text = stack.callocPointer(1);
      glfwGetError(text);
      return Objects.requireNonNullElse(MemoryUtil.memUTF8Safe(text.get(0)), "no reason given");
    }
  }

  /** The monitors as they were at the start. */
  List<Monitor> monitors() {
    return List.copyOf(handles.keySet());
  }

  long handle(Monitor monitor) {
    return Objects.requireNonNull(handles.get(monitor));
  }

  /** What has happened to a monitor since the start, if it can no longer show its panel. */
  Optional<String> trouble(Monitor monitor) {
    String subject = "monitor " + monitor.describe();
    long handle = handle(monitor);
    Optional<Monitor> now =
        connected().contains(handle) ? read(monitor.number(), handle) : Optional.empty();
    if (now.isEmpty()) {
      return Optional.of(subject + " was unplugged or turned off");
    }
    boolean same =
        now.get().widthPx() == monitor.widthPx()
            && now.get().heightPx() == monitor.heightPx()
            && now.get().scaled() == monitor.scaled();
    return same ? Optional.empty() : Optional.of(subject + " changed its mode or scaling");
  }

  /** GLFW holds off the screen saver while a window is fullscreen, but not X11's power saving. */
  void keepAwake() {
    if (x11 != null) {
      x11.resetIdleTime();
    }
  }

  private Optional<Monitor> read(int number, long handle) {
    if (x11 != null && !x11.isLit(handle)) {
      return Optional.empty();
    }
    GLFWVidMode mode = glfwGetVideoMode(handle);
    if (mode == null) {
      return Optional.empty();
    }
    int[] at = position(handle);
    return Optional.of(
        new Monitor(
            number,
            Objects.requireNonNullElse(glfwGetMonitorName(handle), ""),
            at[0],
            at[1],
            mode.width(),
            mode.height(),
            mode.refreshRate(),
            x11 != null && !x11.covers(handle, mode.width(), mode.height())));
  }

  private static List<Long> connected() {
    List<Long> connected = new ArrayList<>();
    PointerBuffer monitors = glfwGetMonitors();
    while (monitors != null && monitors.hasRemaining()) {
      connected.add(monitors.get());
    }
    return connected;
  }

  private static int[] position(long handle) {
    int[] x = new int[1];
    int[] y = new int[1];
    glfwGetMonitorPos(handle, x, y);
    return new int[] {x[0], y[0]};
  }

  @Override
  public void close() {
    glfwTerminate();
  }
}
