package fovlight.internal.render.multiview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.LookingGlasses;
import fovlight.internal.image.Raster;
import fovlight.internal.image.ScalarMap;
import fovlight.internal.render.Frame;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.View;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Native frames and quilts against the maker's formula and plain ray optics. */
class LookingGlassTest {
  private static final int WIDTH = 203;
  private static final int HEIGHT = 150;
  private static final double PIXEL_MM = 25.4 / 324;
  private static final double SCREEN_MM = HEIGHT * PIXEL_MM;
  private static final double DISTANCE_MM = SCREEN_MM / 2 / Math.tan(Math.toRadians(7));
  private static final String DEVICE = LookingGlasses.sized(WIDTH, HEIGHT);
  private static final FrameRequest REQUEST =
      FrameRequest.still(
          new View(new Vector3d(0, 0, DISTANCE_MM), new Vector3d()),
          Method.FOVEATED,
          EyeState.at(0, 0));

  /** White slats 4 mm before the screen; 9 mm behind it, a coloured card up and to the right. */
  private static Scene scene() {
    Sets set = new Sets();
    for (int i = -9; i <= 9; i++) {
      set.card(3 * i + 0.55, 0, 4, 1.1, 90, Material.glowing(Rgb.WHITE));
    }
    return set.card(49, 51, -9, 100, 100, Material.glowing(new Rgb(0.25, 0.5, 0.002))).scene();
  }

  /** What the camera at {@code view}, from 0 to 1, sees at a place from the screen's corner. */
  private static int expected(double view, double across, double up, int channel) {
    double x = (across - 0.5) * WIDTH * PIXEL_MM;
    double y = (up - 0.5) * SCREEN_MM;
    double slope = Math.tan(Math.toRadians(40 * (view - 0.5))) - x / DISTANCE_MM;
    if ((x + 4 * slope + 300) % 3 < 1.1) {
      return 255;
    }
    return x - 9 * slope > -1 && y * (1 + 9 / DISTANCE_MM) > 1
        ? new int[] {137, 188, 7}[channel]
        : 0;
  }

  /** The Portrait's view for a subpixel, with y upward. */
  private static double view(int x, int y, int channel, String flags, int pattern) {
    int c = flags.contains("flipSubp") ? 2 - channel : channel;
    double sign = flags.contains("flipImageX") ? -1 : 1;
    double along = x + 0.5 + sign * (c / 3.0 + (y + 0.5) / -7.2115);
    if (pattern >= 0) {
      int[] kinds = {0, x % 2 == y % 2 ? 0 : 1, x % 2, (y + x % 2 * 2) % 4, y % 2};
      double[] cell = LookingGlasses.cell(kinds[pattern]);
      along = x + 0.5 + cell[2 * c] + sign * (y + 0.5 + cell[2 * c + 1]) / -7.2115;
    }
    double phase = 52.594 / 324 * Math.cos(Math.atan(1 / -7.2115)) * along - 0.4028;
    double fraction = phase - Math.floor(phase);
    return flags.contains("invView") ? fraction : 1 - fraction;
  }

  private interface Subpixels {
    int code(int x, int yUp, int channel);
  }

  private static Raster picture(int width, int height, Subpixels codes) {
    Raster picture = Raster.blank(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int pixel = Raster.opaque(codes.code(x, y, 0), codes.code(x, y, 1), codes.code(x, y, 2));
        picture.set(x, height - 1 - y, pixel);
      }
    }
    return picture;
  }

  private static Display quilt(int columns, int rows, int width, int height) {
    return DisplayReader.parse(
        "quilt",
        "version = 1\ncalibration = '''%s'''\nquilt = {views = [%d, %d], size_px = [%d, %d]}"
            .formatted(DEVICE, columns, rows, width, height));
  }

  @ParameterizedTest
  @CsvSource({
    "'', -1",
    "invView, -1",
    "flipImageX, -1",
    "flipImageY, -1",
    "flipSubp, -1",
    "'', 0",
    "flipImageX flipSubp, 1",
    "'', 2",
    "'', 3",
    "invView, 4"
  })
  void everySubpixelShowsItsOwnView(String flags, int pattern) {
    String json = pattern < 0 ? DEVICE : LookingGlasses.withCells(DEVICE, pattern);
    for (String flag : flags.split(" ", -1)) {
      json = flag.isEmpty() ? json : LookingGlasses.toggled(json, flag);
    }
    Frame frame = Sets.render(DisplayReader.parse("device", json), scene(), REQUEST);
    Raster truth =
        picture(
            WIDTH,
            HEIGHT,
            (x, y, c) -> {
              double up = (flags.contains("flipImageY") ? HEIGHT - y - 0.5 : y + 0.5) / HEIGHT;
              return expected(view(x, y, c, flags, pattern), (x + 0.5) / WIDTH, up, c);
            });
    assertThat(Sets.differing(frame.pixels(), truth, 0)).isLessThan(0.0005);
    assertThat(frame.stats().raysTraced()).isEqualTo(3 * WIDTH * HEIGHT);
  }

  /** Views of 41 x 30 pixels, with 2 left over at the right and 1 at the top. */
  @Test
  void aQuiltRunsFromTheLeftmostViewAtTheBottomLeft() {
    Raster truth =
        picture(
            207,
            91,
            (x, y, c) -> {
              int view = y / 30 * 5 + x / 41;
              return x >= 205 || y >= 90
                  ? 0
                  : expected((view + 0.5) / 15, (x % 41 + 0.5) / 41, (y % 30 + 0.5) / 30, c);
            });
    Raster image = Sets.render(quilt(5, 3, 207, 91), scene(), REQUEST).pixels();
    assertThat(Sets.differing(image, truth, 0)).isLessThan(0.0005);
  }

  /**
   * With 96 views a subpixel's is off by 1/384 of the cone on average. That moves each slat's two
   * edges by 0.007 mm in 3, for each of three channels: 1.5% of pixels, and a little for the card.
   */
  @Test
  void interleavingAQuiltGivesTheNativeFrame() {
    Raster quilt = Sets.render(quilt(12, 8, 12 * WIDTH, 8 * HEIGHT), scene(), REQUEST).pixels();
    Raster woven =
        picture(
            WIDTH,
            HEIGHT,
            (x, y, c) -> {
              int view = (int) (96 * view(x, y, c, "", -1));
              int row = quilt.heightPx() - 1 - (view / 12 * HEIGHT + y);
              return Raster.channel(quilt.get(view % 12 * WIDTH + x, row), c);
            });
    Raster image = Sets.render(DisplayReader.parse("device", DEVICE), scene(), REQUEST).pixels();
    assertThat(Sets.differing(image, woven, 0)).isLessThan(0.02);
  }

  @Test
  void theDepthPictureIsTheCentralViews() {
    try (Renderer renderer = new Renderer(Sets.CONTEXT, quilt(1, 1, WIDTH, HEIGHT), scene())) {
      renderer.render(REQUEST);
      ScalarMap depth = renderer.plan().dioptres();
      assertThat((double) depth.get(WIDTH / 2 + 7, HEIGHT - 1))
          .as("a slat")
          .isCloseTo(1000 / (DISTANCE_MM - 4), within(0.001));
      assertThat(depth.get(WIDTH / 2 + 25, HEIGHT - 1)).as("a gap").isZero();
      assertThat(renderer.plan().raysPerPixel().values()).containsOnly(1);
    }
  }

  @Test
  void theKernelsRunClean(@TempDir Path folder) throws Exception {
    assertThat(Oclgrind.logOf(folder, Job.class, "")).isEmpty();
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      Display device = DisplayReader.parse("device", LookingGlasses.sized(19, 5));
      for (Display display : new Display[] {device, quilt(3, 2, 17, 7)}) {
        Renderer renderer = new Renderer(Sets.CONTEXT, display, scene(), 1);
        Frame frame = Sets.kept(renderer.render(REQUEST));
        assertThat(frame.pixels().pixels().array()).contains(Raster.opaque(255, 255, 255));
        renderer.plan().dioptres();
      }
      System.out.println(Sets.CONTEXT.device().name());
    }
  }
}
