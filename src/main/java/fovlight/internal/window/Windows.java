package fovlight.internal.window;

import static org.lwjgl.glfw.GLFW.*;

import fovlight.internal.io.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Windows that show one canvas together, and their keyboard. Use it from the main thread. */
public final class Windows implements AutoCloseable {
  /** When a frame was ready in every window, and when the last of them swapped, by nanoTime. */
  public record Shown(long paintedNs, long swappedNs) {}

  private static final long WATCH_EVERY_NS = 250_000_000;
  private static final long SETTLE_NS = 3_000_000_000L;

  private final Desktop desktop = new Desktop();
  private final List<GlWindow> windows = new ArrayList<>();
  private final List<Monitor> monitors = new ArrayList<>();
  private final List<Key> pressed = new ArrayList<>();
  private final Set<String> held = new HashSet<>();
  private CompletableFuture<?> showing = CompletableFuture.completedFuture(true);
  private @Nullable Ending ending;
  private long watchedNs = System.nanoTime();
  private boolean damaged;

  private Windows() {}

  /** Covers the monitors that {@code layout} picks from those connected. */
  public static Windows fullscreen(Function<List<Monitor>, Map<Monitor, List<WindowTile>>> layout) {
    return open(
        opened -> {
          layout.apply(opened.desktop.monitors()).forEach(opened::cover);
          opened.requireExactSizes();
          opened.windows.forEach(window -> window.startGl(false));
        });
  }

  /** One ordinary window, which scales its tiles to fit. */
  public static Windows ordinary(String title, List<WindowTile> tiles) {
    int widthPx = PanelLayout.right(tiles);
    int heightPx = PanelLayout.bottom(tiles);
    return open(
        opened -> {
          double scale = 1;
          for (Monitor monitor : opened.desktop.monitors()) {
            if (opened.desktop.handle(monitor) == glfwGetPrimaryMonitor()) {
              double wide = monitor.widthPx() * 0.9 / widthPx;
              scale = Math.min(1, Math.min(wide, monitor.heightPx() * 0.9 / heightPx));
            }
          }
          GlWindow window =
              opened.add(title, (int) (widthPx * scale), (int) (heightPx * scale), tiles);
          glfwShowWindow(window.handle);
          window.startGl(true);
        });
  }

  private static Windows open(Consumer<Windows> setUp) {
    Windows opened = new Windows();
    try {
      setUp.accept(opened);
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Windows that are created fullscreen all land on one monitor under a window manager. */
  private void cover(Monitor monitor, List<WindowTile> tiles) {
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHint(GLFW_DECORATED, GLFW_FALSE);
    glfwWindowHint(GLFW_CENTER_CURSOR, GLFW_FALSE);
    int width = monitor.widthPx();
    int height = monitor.heightPx();
    long handle = add("Fovlight " + monitor.number(), width, height, tiles).handle;
    monitors.add(monitor);
    glfwSetWindowPos(handle, monitor.leftPx(), monitor.topPx());
    glfwShowWindow(handle);
    glfwSetWindowMonitor(handle, desktop.handle(monitor), 0, 0, width, height, GLFW_DONT_CARE);
    glfwSetInputMode(handle, GLFW_CURSOR, GLFW_CURSOR_HIDDEN);
  }

  private GlWindow add(String title, int widthPx, int heightPx, List<WindowTile> tiles) {
    long shared = windows.isEmpty() ? 0 : first().handle;
    GlWindow window = new GlWindow(title, widthPx, heightPx, tiles, shared);
    windows.add(window);
    glfwSetWindowRefreshCallback(window.handle, w -> damaged = true);
    glfwSetWindowCloseCallback(window.handle, w -> end(Ending.asked("the window was closed")));
    glfwSetKeyCallback(
        window.handle,
        (w, key, scancode, action, modifiers) ->
            Key.nameOf(key, scancode).ifPresent(name -> onKey(name, action, modifiers)));
    return window;
  }

  private void onKey(String name, int action, int modifiers) {
    if (action == GLFW_RELEASE) {
      held.remove(name);
    } else if (name.equals("c") && (modifiers & GLFW_MOD_CONTROL) != 0) {
      end(Ending.asked("Ctrl-C"));
    } else {
      held.add(name);
      pressed.add(new Key(name, (modifiers & GLFW_MOD_SHIFT) != 0, action == GLFW_REPEAT));
      if (name.equals("escape")) {
        end(Ending.asked("Escape"));
      }
    }
  }

  /** A scaling desktop gives a fullscreen window another number of pixels than the mode has. */
  private void requireExactSizes() {
    long deadlineNs = System.nanoTime() + SETTLE_NS;
    for (int i = 0; i < windows.size(); i++) {
      Monitor monitor = monitors.get(i);
      glfwPollEvents();
      int[] size = windows.get(i).framebufferSize();
      while (size[0] != monitor.widthPx() || size[1] != monitor.heightPx()) {
        if (System.nanoTime() - deadlineNs > 0) {
          throw new BadInputException(
              "the desktop gives monitor %s a window of %s x %s, which would resample the picture."
                      .formatted(monitor.describe(), size[0], size[1])
                  + " Set its scale to 100%");
        }
        glfwWaitEventsTimeout(0.02);
        size = windows.get(i).framebufferSize();
      }
    }
  }

  /** The time between refreshes of the slowest monitor in use; 0 if it is not known. */
  public double refreshS() {
    List<Monitor> used = monitors.isEmpty() ? desktop.monitors() : monitors;
    return used.stream()
        .filter(monitor -> monitor.refreshHz() > 0)
        .mapToDouble(monitor -> 1.0 / monitor.refreshHz())
        .max()
        .orElse(0);
  }

  /** For the benchmark: frames are uploaded, but neither drawn nor swapped. */
  public void uploadOnly(boolean only) {
    awaitShown();
    windows.forEach(window -> window.uploadOnly = only);
  }

  public void awaitShown() {
    await(showing);
  }

  /**
   * Waits for the frame in flight, and ignores its failure, which whoever awaited it has already
   * thrown.
   */
  public void awaitIdle() {
    showing.handle((shown, failure) -> true).join();
  }

  public GlWindow first() {
    return windows.get(0);
  }

  /** Runs a task with a GL context that shares its objects with every window. */
  public <T> T withGl(Supplier<T> task) {
    return await(first().onGlThread(task));
  }

  /**
   * Waits for the frame before, then starts to show this one and returns. No window swaps until all
   * have drawn it. The pictures must stay as they are until the result completes.
   */
  public CompletableFuture<Shown> show(List<GlPicture.Layer> layers) {
    awaitShown();
    damaged = false;
    windows.forEach(GlWindow::fitViewport);
    CompletableFuture<Shown> shown =
        latest(window -> window.paint(layers))
            .thenCompose(
                painted -> latest(GlWindow::swap).thenApply(swap -> new Shown(painted, swap)));
    showing = shown;
    return shown;
  }

  private CompletableFuture<Long> latest(Function<GlWindow, CompletableFuture<Long>> step) {
    return windows.stream().map(step).reduce((a, b) -> a.thenCombine(b, Math::max)).orElseThrow();
  }

  /** Handles events, waiting at most this long for one, and returns the keys pressed. */
  public List<Key> poll(double waitS) {
    if (waitS > 0) {
      glfwWaitEventsTimeout(Math.min(waitS, WATCH_EVERY_NS / 1e9));
    } else {
      glfwPollEvents();
    }
    if (System.nanoTime() - watchedNs > WATCH_EVERY_NS) {
      watchedNs = System.nanoTime();
      desktop.keepAwake();
      monitors.forEach(m -> desktop.trouble(m).ifPresent(why -> end(new Ending(why, true))));
    }
    List<Key> keys = List.copyOf(pressed);
    pressed.clear();
    return keys;
  }

  /** Whether the desktop has wiped a window since the last frame. */
  public boolean damaged() {
    return damaged;
  }

  public boolean isHeld(String keyName) {
    return held.contains(keyName);
  }

  private void end(Ending why) {
    if (ending == null) {
      ending = why;
    }
  }

  public Optional<Ending> ending() {
    return Optional.ofNullable(ending);
  }

  /** Waits, and throws a failure as it was thrown on the other thread. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    awaitIdle();
    windows.forEach(GlWindow::close);
    desktop.close();
  }
}
