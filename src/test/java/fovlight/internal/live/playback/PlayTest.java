package fovlight.internal.live.playback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.live.Rigs;
import fovlight.internal.sequence.FrameList;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Frames of noise, numbered 8 to 11, for three panels that are each turned another way. */
class PlayTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private Path display;
  private Path out;

  @BeforeEach
  void write() throws Exception {
    String toml =
        Rigs.toml("orientation_deg = 90", "orientation_deg = 180", "orientation_deg = 270");
    display = Files.writeString(folder.resolve("small.toml"), toml);
    out = Files.createDirectory(folder.resolve("out"));
    for (int frame = 8; frame < 12; frame++) {
      PngFile.write(file(frame), noise(frame), Map.of("Time", "" + frame / 20.0));
    }
  }

  private Path file(int frame) {
    return out.resolve("take2-" + frame + "_v1.png");
  }

  private static Raster noise(int frame) {
    Raster raster = Raster.blank(480, 240);
    Random random = new Random(frame);
    Arrays.setAll(raster.pixels().array(), i -> random.nextInt() | 0xFF000000);
    return raster;
  }

  private static List<Raster> panels(int frame) {
    Raster canvas = noise(frame);
    return List.of(Rigs.panel(canvas, 0, 1), Rigs.panel(canvas, 1, 2), Rigs.panel(canvas, 2, 3));
  }

  private FrameList list(Path source) {
    return new FrameList(
        source,
        DisplayReader.load(display.toString()),
        null,
        OptionalDouble.empty(),
        warnings::add);
  }

  private Run play(Object source) {
    return Run.fovlight("play", source, "--display", display);
  }

  @Test
  void aFolderAPatternAndAPictureAreFound() throws Exception {
    Files.writeString(out.resolve("._take2-8_v1.png"), "left by macOS");
    Files.copy(file(8), out.resolve("poster.png"));
    for (Path source : List.of(out, out.resolve("take2-%d_v1.png"))) {
      FrameList frames = list(source);
      assertThat(frames.description()).isEqualTo("4 frames at 20.0 a second");
      assertThat(frames.firstNumber()).isEqualTo(8);
      assertThat(frames.read(2)).isEqualTo(noise(10));
    }
    assertThat(list(file(9)).read(0)).isEqualTo(noise(9));
    assertThat(warnings).isEmpty();
  }

  @Test
  void framesOfTwoScenesGiveOneWarning() {
    Map<String, String> garden = Map.of("Scene", "garden", "Scene digest", "1");
    PngFile.write(file(9), noise(9), garden);
    PngFile.write(file(10), noise(10), Map.of("Scene", "renamed", "Scene digest", "1"));
    list(out);
    assertThat(warnings).isEmpty();

    for (Map<String, String> other :
        List.of(Map.of("Scene", "garden", "Scene digest", "2"), Map.of("Scene", "orrery"))) {
      PngFile.write(file(10), noise(10), other);
      PngFile.write(file(11), noise(11), other);
      warnings.clear();
      list(out);
      assertThat(warnings)
          .singleElement()
          .asString()
          .contains("take2-10_v1.png: shows another scene than take2-9_v1.png");
    }
  }

  @Test
  void panelsAreTurnedBackOntoTheCanvas() throws Exception {
    for (int i = 0; i < 6; i++) {
      Path file = folder.resolve("p0" + i / 3 + "-panel" + (i % 3 + 1) + ".png");
      PngFile.write(file, panels(i / 3).get(i % 3), Map.of("Display digest", "0"));
    }
    assertThat(list(folder).read(1)).isEqualTo(noise(1));
    assertThat(warnings).singleElement().asString().contains("another calibration");
    assertThat(list(folder.resolve("p%02d.png")).description())
        .isEqualTo("2 frames at 30.0 a second");
    assertThat(list(folder.resolve("p01-panel2.png")).read(0)).isEqualTo(noise(1));
    Files.delete(folder.resolve("p01-panel3.png"));
    play(folder).refusedWith("p01-panel3.png", "no such file");
  }

  @Test
  void sixteenBitsAreRoundedToTheNearestCode() throws Exception {
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_USHORT);
    var samples = model.createCompatibleWritableRaster(480, 240);
    Raster expected = Raster.blank(480, 240);
    for (int i = 0; i < 480 * 240; i++) {
      int red = i % 65536;
      samples.setPixel(i % 480, i / 480, new int[] {red, 65535, 0});
      expected.set(i % 480, i / 480, Raster.opaque((int) Math.round(red * 255.0 / 65535), 255, 0));
    }
    ImageIO.write(new BufferedImage(model, samples, false, null), "png", file(8).toFile());
    assertThat(list(out).read(0)).isEqualTo(expected);
  }

  @Test
  void faultsAreNamedBeforeAnyWindowOpens() throws Exception {
    Run.fovlight("play", out)
        .refusedWith("480 x 240 pixels", "the canvas of prototype is 4320 x 2560");
    Run.fovlight("play", out, "--display", display, "--cache-mb", 0.5).refusedWith("at least 1,");
    play(out.resolve("other-%04d.png")).refusedWith("no PNG or EXR file has such a name");
    play(out.resolve("absent")).refusedWith("absent", "no such file");
    play(display).refusedWith("not a PNG");
    byte[] bytes = Files.readAllBytes(file(9));
    Files.write(file(9), Arrays.copyOf(bytes, bytes.length / 2));
    play(out).refusedWith("take2-9_v1.png", "cut short");
    bytes[bytes.length / 2] ^= 1;
    Files.write(file(9), bytes);
    assertThatThrownBy(() -> list(out).read(1))
        .hasMessageContaining("9_v1.png: the picture is damaged");
    Files.move(file(9), out.resolve("take3-9_v1.png"));
    play(out).refusedWith("not of one sequence");
    play(out.resolve("take2-%d_v1.png")).refusedWith("frame 9 is missing", "--frames");
  }

  @Test
  void thePanelsShowEachFrameAndKeysStep() throws Exception {
    try (DummyMonitors x = new DummyMonitors(folder, "240x160", "160x240", "240x160");
        Child child =
            x.fovlight("play", out, "--display", display, "--paused", "--cache-mb", 1.5)) {
      child.await("the first frame", () -> x.screenshot().equals(panels(8)));
      for (var step :
          List.of(
              Map.entry("Right", 9),
              Map.entry("Next", 11),
              Map.entry("Left", 10),
              Map.entry("Home", 8))) {
        x.press(step.getKey());
        child.await("a step", () -> x.screenshot().equals(panels(step.getValue())));
      }
      x.press("space");
      Run run = child.finish().succeeded();
      assertThat(run.err()).contains("2 at a time", "the last frame was shown");
      assertThat(run.out()).startsWith("8 frames in ").contains("for 0.15 s planned");
    }
  }
}
