package fovlight.internal.cli;

import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final int WIDTH = 240;
  private static final int HEIGHT = 160;

  @TempDir Path folder;

  private static int spot(int x, int y) {
    return Math.hypot(x - 48, y - 32) < 6 ? 140 : 120;
  }

  private Path png(
      String name, int width, int height, IntBinaryOperator code, Map<String, String> notes) {
    Raster picture = Raster.blank(width, height);
    for (int i = 0; i < width * height; i++) {
      int grey = code.applyAsInt(i % width, i / width);
      picture.pixels().put(i, Raster.opaque(grey, grey, grey));
    }
    PngFile.write(folder.resolve(name), picture, notes);
    return folder.resolve(name);
  }

  private Path png(String name, IntBinaryOperator code) {
    return png(name, WIDTH, HEIGHT, code, Map.of());
  }

  private Path saved(String name, BufferedImage image, IntBinaryOperator sample)
      throws IOException {
    int bands = image.getRaster().getNumBands();
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      // With alpha, the picture is white, and the samples say how much of it shows.
      int value = sample.applyAsInt(i % WIDTH, i / WIDTH);
      int[] pixel = bands == 1 ? new int[] {value} : new int[] {255, 255, 255, value};
      image.getRaster().setPixel(i % WIDTH, i / WIDTH, pixel);
    }
    Path file = folder.resolve(name);
    assertThat(ImageIO.write(image, name.endsWith("png") ? "png" : "jpeg", file.toFile())).isTrue();
    return file;
  }

  private Path saved(String name, int type, IntBinaryOperator sample) throws IOException {
    return saved(name, new BufferedImage(WIDTH, HEIGHT, type), sample);
  }

  private static JsonNode compare(Object... arguments) throws IOException {
    Object[] all = Stream.concat(Stream.of("compare", "--json"), Stream.of(arguments)).toArray();
    return new ObjectMapper().readTree(Run.fovlight(all).succeeded().out());
  }

  private static double thresholds(Object... arguments) throws IOException {
    return compare(arguments).get("thresholds").asDouble();
  }

  @Test
  void printsTheProbabilityAndMapsThePlace() {
    Path grey = png("grey.png", (x, y) -> 120);
    Path map = folder.resolve("map.png");
    assertThat(Run.fovlight("compare", grey, grey).succeeded().out()).contains("seen: 0.000");
    assertThat(
            Run.fovlight("compare", grey, png("spot.png", CompareCommandTest::spot), "-o", map)
                .succeeded()
                .out())
        .contains("seen: 1.000", "On monitor, 37.8 pixels a degree");
    Raster heat = PictureFile.read(map);
    assertThat(Raster.channel(heat.get(54, 32), 0)).isGreaterThan(240);
    assertThat(Raster.channel(heat.get(200, 130), 0)).isLessThan(60);
  }

  @Test
  void eachOptionActsInItsDirection() throws IOException {
    Path a = png("grey.png", (x, y) -> 120);
    Path b = png("spot.png", CompareCommandTest::spot);
    double far = thresholds(a, b, "--gaze", "-3,0.5");
    assertThat(thresholds(a, b, "--gaze=-3,0.5", "--alpha=Occlusion"))
        .isEqualTo(thresholds(a, b, "--gaze=-3,0.5", "--alpha=4.45"))
        .isGreaterThan(far);
    assertThat(thresholds(a, b, "--gaze=-3,0.5", "--no-foveation")).isGreaterThan(2 * far);
    assertThat(thresholds(a, b, "--gaze=-3,0.5", "--peak-luminance=1")).isLessThan(far);
    assertThat(thresholds(a, b, "--gaze=-3,0.5", "--black-luminance=100")).isLessThan(far);
    assertThat(thresholds(a, b, "--gaze=-3,0.5", "--sensitivity=0.1"))
        .isCloseTo(far / 10, withinPercentage(1));
  }

  @Test
  void everyFormOfAPictureGivesTheSameResult() throws IOException {
    Path grey = png("grey.png", (x, y) -> 120);
    double plain = thresholds(grey, png("spot.png", CompareCommandTest::spot));
    byte[] falling = new byte[256];
    for (int i = 0; i < 256; i++) {
      falling[i] = (byte) (255 - i);
    }
    BufferedImage indexed =
        new BufferedImage(
            WIDTH,
            HEIGHT,
            TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, falling, falling, falling));
    for (Path form :
        new Path[] {
          saved("8.png", TYPE_BYTE_GRAY, CompareCommandTest::spot),
          saved("16.png", TYPE_USHORT_GRAY, (x, y) -> 257 * spot(x, y)),
          saved("alpha.png", TYPE_INT_ARGB, CompareCommandTest::spot),
          saved("palette.png", indexed, (x, y) -> 255 - spot(x, y))
        }) {
      assertThat(thresholds(grey, form)).as("%s", form).isEqualTo(plain);
    }
    Canvas light = Canvas.blank(CanvasFormat.LIGHT, WIDTH, HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      int bits = Half.bits((float) Srgb.toLinear(spot(i % WIDTH, i / WIDTH) / 255.0));
      light.set(i % WIDTH, i / WIDTH, bits, bits, bits);
    }
    CanvasFile.write(folder.resolve("spot.exr"), light, Map.of());
    assertThat(thresholds(grey, folder.resolve("spot.exr"))).isCloseTo(plain, withinPercentage(1));
    assertThat(thresholds(grey, saved("spot.jpg", TYPE_BYTE_GRAY, CompareCommandTest::spot)))
        .isCloseTo(plain, withinPercentage(10));
  }

  @Test
  void sixteenBitsAreNotRounded() throws IOException {
    Path faint = saved("faint.png", TYPE_USHORT_GRAY, (x, y) -> 257 * 120 + x / 8 % 2 * 20);
    assertThat(thresholds(png("grey.png", (x, y) -> 120), faint)).isGreaterThan(0.01);
  }

  @Test
  void takesTheDisplayAndGazeThatThePicturesName() throws IOException {
    Path grey = png("grey.png", (x, y) -> 120);
    Path noted =
        png(
            "a.png",
            WIDTH,
            HEIGHT,
            CompareCommandTest::spot,
            Map.of("Display", "monitor-4k", "Gaze", "0.2,0.8"));
    JsonNode result = compare(grey, noted);
    assertThat(result.get("display").asText()).isEqualTo("monitor-4k");
    assertThat(result.get("gaze").toString()).isEqualTo("[0.2,0.8]");
    Path wide = png("wide.png", 2000, 2, (x, y) -> 120, Map.of());
    assertThat(compare(wide, wide).get("display").asText()).isEqualTo("monitor-4k");
    Path retinal = png("seen.png", 9, 5, (x, y) -> 120, Map.of("Display", "prototype"));
    assertThat(compare(retinal, retinal).get("display").asText()).isEqualTo("monitor");
    Path own = png("own.png", WIDTH, HEIGHT, CompareCommandTest::spot, Map.of("Display", "my rig"));
    Run.fovlight("compare", grey, own).refusedWith("own.png", "--display");
    Run.fovlight("compare", noted, own).refusedWith("different displays");
  }

  @Test
  void elementalImagesAreJudgedAtTheirWorstFocus() throws IOException {
    Path display =
        Files.writeString(
            folder.resolve("small.toml"),
            """
            version = 1
            barrier = { pitch_mm = 0.374, aperture_mm = 0.12, gap_mm = 9.5 }
            eyebox = { distance_mm = 300 }
            panel = [{ size_px = [480, 320], pixel_pitch_mm = 0.05175 }]
            """);
    Path grey = png("grey.png", 480, 320, (x, y) -> 120, Map.of());
    // Bars that are the same in every view lie on the barrier, and blur at any other focus.
    Path bars = png("bars.png", 480, 320, (x, y) -> 120 + x / 22 % 2 * 6, Map.of());
    JsonNode result = compare(grey, bars, "--display", display, "--sweep", "150:inf:5");
    assertThat(result.at("/worst/focus_mm").asDouble()).isCloseTo(300, withinPercentage(0.01));
    assertThat(result.get("retinal_images")).hasSize(10);
    assertThat(result.at("/retinal_images/4/focus_mm").isNull()).isTrue();
    assertThat(result.at("/retinal_images/0/thresholds").asDouble())
        .isLessThan(result.get("thresholds").asDouble() / 2);
    assertThat(thresholds(bars, bars, "--display", display)).isZero();
  }

  @Test
  void refusesWhatItCannotJudge() throws IOException {
    Path a = png("a.png", (x, y) -> 120);
    Run.fovlight("compare", a, png("b.png", 3, 2, (x, y) -> 120, Map.of()))
        .refusedWith("b.png", "3 x 2");
    Run.fovlight("compare", a, a, "--display=prototype").refusedWith("a.png", "4320 x 2560");
    Run.fovlight("compare", a, Files.writeString(folder.resolve("c.png"), "x"))
        .refusedWith("c.png");
    Run.fovlight("compare", a, a, "--display=quilt-go").refusedWith("quilt", "focus cues");
    Run.fovlight("compare", a, a, "-o", a).refusedWith("replace an input");
    Run.fovlight("compare", a, a, "-o", folder.resolve("map.jpg")).refusedWith(".png");
    Run.fovlight("compare", a, a, "--alpha=fog").refusedWith("tessellation");
    Run.fovlight("compare", a, a, "--black-luminance=300").refusedWith("--peak-luminance");
    Run.fovlight("compare", a, a, "--sweep=200:400:3").refusedWith("flat");
    Run.fovlight("compare", a, a, "--gaze=0,-1e30").refusedWith("--gaze");
  }
}
