package fovlight.internal.window;

import static org.lwjgl.glfw.GLFW.*;

import java.util.Locale;
import java.util.Optional;

/**
 * A key press.
 *
 * @param name a lower-case letter, digit or sign, or one of: left, right, up, down, page-up,
 *     page-down, home, space, enter, tab, backspace, escape
 * @param repeat whether it comes from holding the key down
 */
public record Key(String name, boolean shift, boolean repeat) {
  static Optional<String> nameOf(int key, int scancode) {
    return Optional.ofNullable(
            switch (key) {
              case GLFW_KEY_LEFT -> "left";
              case GLFW_KEY_RIGHT -> "right";
              case GLFW_KEY_UP -> "up";
              case GLFW_KEY_DOWN -> "down";
              case GLFW_KEY_PAGE_UP -> "page-up";
              case GLFW_KEY_PAGE_DOWN -> "page-down";
              case GLFW_KEY_HOME -> "home";
              case GLFW_KEY_SPACE -> "space";
              case GLFW_KEY_ENTER, GLFW_KEY_KP_ENTER -> "enter";
              case GLFW_KEY_TAB -> "tab";
              case GLFW_KEY_BACKSPACE -> "backspace";
              case GLFW_KEY_ESCAPE -> "escape";
              // The digit row counts as digits even on layouts where they need Shift.
              default ->
                  key >= GLFW_KEY_0 && key <= GLFW_KEY_9
                      ? Character.toString(key)
                      : glfwGetKeyName(key, scancode);
            })
        .map(name -> name.toLowerCase(Locale.ROOT));
  }
}
