package fovlight.internal.window;

import static org.lwjgl.glfw.GLFW.GLFW_MOD_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_LEFT;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.glfwGetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwSetCursorPosCallback;
import static org.lwjgl.glfw.GLFW.glfwSetDropCallback;
import static org.lwjgl.glfw.GLFW.glfwSetMouseButtonCallback;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.lwjgl.glfw.GLFWDropCallback;

/** What the mouse drags in a window, and the files that it drops there. */
public final class Gestures {
  /** A movement with a button down, in window heights. Any but the plain left button pans. */
  public record Drag(double right, double down, boolean pans) {}

  private final List<Drag> drags = new ArrayList<>();
  private final List<String> dropped = new ArrayList<>();
  private final Vector2d cursor = new Vector2d();
  private boolean dragging;
  private boolean pans;

  /** It hears of them whenever the windows are polled. */
  public Gestures(GlWindow window) {
    glfwSetMouseButtonCallback(
        window.handle,
        (handle, button, action, modifiers) -> {
          dragging = action == GLFW_PRESS;
          pans = button != GLFW_MOUSE_BUTTON_LEFT || (modifiers & GLFW_MOD_SHIFT) != 0;
        });
    glfwSetCursorPosCallback(window.handle, this::moveTo);
    glfwSetDropCallback(
        window.handle,
        (handle, count, names) ->
            IntStream.range(0, count)
                .forEach(i -> dropped.add(GLFWDropCallback.getName(names, i))));
  }

  private void moveTo(long window, double x, double y) {
    if (dragging) {
      int[] height = new int[1];
      glfwGetWindowSize(window, null, height);
      double unit = Math.max(1, height[0]);
      drags.add(new Drag((x - cursor.x) / unit, (y - cursor.y) / unit, pans));
    }
    cursor.set(x, y);
  }

  public List<Drag> takeDrags() {
    return take(drags);
  }

  public List<String> takeDroppedFiles() {
    return take(dropped);
  }

  private static <T> List<T> take(List<T> events) {
    List<T> taken = List.copyOf(events);
    events.clear();
    return taken;
  }
}
