package fovlight.internal.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.image.Raster;
import fovlight.internal.live.LiveSession;
import fovlight.internal.live.Rigs;
import fovlight.internal.live.present.SharedCanvasTransfer;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opengl.GL21;

class PanelWindowsTest {
  @TempDir Path folder;

  private static Raster noise() {
    return new Raster(480, 240, IntBuffer.wrap(new Random(1).ints(480 * 240).toArray()));
  }

  /** Shows noise, in which any resampling is plain, and prints the keys. */
  public static final class ShowNoise {
    public static void main(String[] panels) {
      try (PanelWindows windows = new PanelWindows(Rigs.display(panels))) {
        windows.show(noise());
        while (windows.ending().isEmpty()) {
          windows.keys(1).forEach(key -> System.out.println(key.name()));
        }
        System.out.println(windows.ending().get());
      }
    }
  }

  @Test
  void showsEveryPixelInEveryOrientationAndDeliversKeys() throws Exception {
    try (DummyMonitors x = new DummyMonitors(folder, "240x160", "160x240", "240x160");
        Child child =
            x.java(
                ShowNoise.class.getName(),
                "orientation_deg = 90\nmonitor = 'DUMMY2'",
                "orientation_deg = 180",
                "orientation_deg = 270")) {
      List<Raster> expected =
          List.of(Rigs.panel(noise(), 2, 3), Rigs.panel(noise(), 1, 2), Rigs.panel(noise(), 0, 1));
      child.await("the noise", () -> x.screenshot().equals(expected));
      assertThat(new String(x.run("xset", "q"), UTF_8)).containsPattern("timeout: +0 ");
      x.press("Left", "a", "Escape");
      assertThat(child.finish().succeeded().out()).contains("left\na\nescape\n", "fault=false");
      try (Child list = x.fovlight("monitors")) {
        assertThat(list.finish().succeeded().out()).containsPattern("2 +DUMMY1 +160 x 240 at 60");
      }
    }
  }

  /** The GL half of sharing: the noise reaches the panels from a GL buffer. */
  public static final class ShowFromGlBuffer {
    public static void main(String[] panels) {
      try (Windows windows = LiveSession.openWindows(Rigs.display(panels), false)) {
        GlPicture picture =
            windows.withGl(
                () -> {
                  GlPicture.InGlBuffer buffer = SharedCanvasTransfer.allocate(480, 240);
                  GL21.glBindBuffer(GL21.GL_ARRAY_BUFFER, buffer.glBuffer());
                  GL21.glBufferSubData(GL21.GL_ARRAY_BUFFER, 0, noise().pixels().array());
                  GL21.glFinish();
                  assertThat(SharedCanvasTransfer.glContext(windows.first().handle).handle())
                      .isNotZero();
                  return buffer;
                });
        while (windows.poll(0.1).isEmpty()) {
          Windows.await(windows.show(List.of(new GlPicture.Layer(picture, 0, 0))));
        }
      }
    }
  }

  @Test
  void everyWindowReadsTheOneGlBuffer() throws Exception {
    try (DummyMonitors x = new DummyMonitors(folder, "160x240", "160x240", "160x240");
        Child child = x.java(ShowFromGlBuffer.class.getName(), "", "", "")) {
      List<Raster> expected =
          List.of(Rigs.panel(noise(), 0, 0), Rigs.panel(noise(), 1, 0), Rigs.panel(noise(), 2, 0));
      child.await("the noise", () -> x.screenshot().equals(expected));
    }
  }

  @Test
  void oneMonitorSpansAllPanels() throws Exception {
    Raster expected = noise();
    for (int i = 0; i < 480 * 240; i++) {
      expected.pixels().array()[i] |= 0xFF000000;
    }
    try (DummyMonitors x = new DummyMonitors(folder, "480x240");
        Child child = x.java(ShowNoise.class.getName(), "", "", "")) {
      child.await("the noise", () -> x.screenshot().equals(List.of(expected)));
    }
  }
}
