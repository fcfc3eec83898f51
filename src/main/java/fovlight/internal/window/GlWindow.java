package fovlight.internal.window;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.opengl.GL11.*;

import fovlight.internal.display.Panel;
import fovlight.internal.io.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.opengl.GL;

/**
 * A window with a thread of its own for GL. Each waits for its own monitor's refresh, where one
 * thread for all would wait for them in turn and divide the frame rate.
 */
public final class GlWindow implements AutoCloseable {
  public final long handle;
  volatile boolean uploadOnly;
  private List<WindowTile> tiles;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread gl = new Thread(task, "fovlight-gl");
            gl.setDaemon(true);
            return gl;
          });
  private @Nullable TilePainter painter;
  private volatile Panel.Area viewport;

  /** Creates it hidden, with the window hints now in force. */
  GlWindow(String title, int widthPx, int heightPx, List<WindowTile> tiles, long sharedWindow) {
    this.tiles = tiles;
    viewport = new Panel.Area(0, 0, widthPx, heightPx);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    handle = glfwCreateWindow(widthPx, heightPx, title, 0, sharedWindow);
    if (handle == 0) {
      throw new BadInputException(
          "cannot open a window with OpenGL 2.1 ("
              + Desktop.lastError()
              + "). Install the graphics driver, or Mesa (Debian: libgl1-mesa-dri)");
    }
  }

  /** Call once every window exists: a context that is in use cannot be shared on Windows. */
  void startGl(boolean smooth) {
    painter =
        Windows.await(
            onGlThread(
                () -> {
                  glfwMakeContextCurrent(handle);
                  GL.createCapabilities();
                  glfwSwapInterval(1);
                  if (!smooth && glGetInteger(GL_GREEN_BITS) < 8) {
                    throw new BadInputException("the desktop has under 8 bits a colour channel");
                  }
                  return new TilePainter(tiles, smooth);
                }));
  }

  public List<WindowTile> tiles() {
    return tiles;
  }

  /** Lays an ordinary window out anew. Every tile must then be uploaded again. */
  public void retile(List<WindowTile> newTiles) {
    TilePainter old = Objects.requireNonNull(painter);
    tiles = newTiles;
    painter =
        Windows.await(
            onGlThread(
                () -> {
                  old.deleteTextures();
                  return new TilePainter(newTiles, true);
                }));
  }

  <T> CompletableFuture<T> onGlThread(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, thread);
  }

  int[] framebufferSize() {
    int[] width = new int[1];
    int[] height = new int[1];
    glfwGetFramebufferSize(handle, width, height);
    return new int[] {width[0], height[0]};
  }

  /** Centres the picture in the window, as large as fits; on a panel that is one to one. */
  void fitViewport() {
    int[] size = framebufferSize();
    double width = PanelLayout.right(tiles);
    double height = PanelLayout.bottom(tiles);
    double scale = Math.min(size[0] / width, size[1] / height);
    int fitWidth = (int) Math.round(width * scale);
    int fitHeight = (int) Math.round(height * scale);
    viewport =
        new Panel.Area((size[0] - fitWidth) / 2, (size[1] - fitHeight) / 2, fitWidth, fitHeight);
  }

  public void showCursor() {
    glfwSetInputMode(handle, GLFW_CURSOR, GLFW_CURSOR_NORMAL);
    glfwSetCursor(handle, glfwCreateStandardCursor(GLFW_CROSSHAIR_CURSOR));
  }

  /** Where the mouse is now, in the tiles' pixels from the top left. */
  public Vector2d cursorPx() {
    double[] x = new double[1];
    double[] y = new double[1];
    int[] width = new int[1];
    glfwGetCursorPos(handle, x, y);
    glfwGetWindowSize(handle, width, null);
    Panel.Area fit = viewport;
    return new Vector2d(x[0], y[0])
        .mul((double) framebufferSize()[0] / Math.max(1, width[0]))
        .sub(fit.left(), fit.top())
        .mul((double) PanelLayout.right(tiles) / Math.max(1, fit.width()));
  }

  /** Completes with the time at which the back buffer was ready. */
  CompletableFuture<Long> paint(List<GlPicture.Layer> layers) {
    TilePainter ready = Objects.requireNonNull(painter);
    return onGlThread(
        () -> {
          layers.forEach(ready::upload);
          if (!uploadOnly) {
            ready.draw(viewport);
          }
          glFinish();
          return System.nanoTime();
        });
  }

  /** Completes with the time of the swap. Waiting for it keeps drivers from queueing frames. */
  CompletableFuture<Long> swap() {
    return onGlThread(
        () -> {
          if (!uploadOnly) {
            glfwSwapBuffers(handle);
          }
          glFinish();
          return System.nanoTime();
        });
  }

  @Override
  public void close() {
    CompletableFuture.runAsync(() -> glfwMakeContextCurrent(0), thread).join();
    thread.shutdown();
    Callbacks.glfwFreeCallbacks(handle);
    glfwDestroyWindow(handle);
  }
}
