package fovlight.internal.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.display.Response;
import fovlight.internal.io.BadInputException;
import fovlight.internal.output.PanelCodes;
import fovlight.internal.testing.MediaTools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanvasFileTest {
  private static final int HALF_INFINITY = 0x7C00;
  private static final Map<String, String> METADATA = Map.of("Look at", "1,2,3", "Scene", "東京");

  @TempDir Path folder;

  /** Noise, which does not compress, above a ramp, which does. */
  private static Canvas mixed(CanvasFormat format, int width, int height, int levels) {
    Random random = new Random(1);
    Canvas canvas = Canvas.blank(format, width, height);
    for (int at = 0; at < width * height; at++) {
      int[] rgb =
          at / width < 16 ? random.ints(3, 0, levels).toArray() : new int[] {at % levels, 7, 0};
      canvas.set(at % width, at / width, rgb[0], rgb[1], rgb[2]);
    }
    return canvas;
  }

  private Path written(String name, Canvas canvas) {
    CanvasFile.write(folder.resolve(name), canvas, METADATA);
    return folder.resolve(name);
  }

  @Test
  void ffmpegSeesAllSixteenBitsOfAPng() throws Exception {
    Canvas canvas = mixed(CanvasFormat.CODES_16, 701, 401, 1 << 16);
    Path file = written("a.png", canvas);
    ShortBuffer codes = ByteBuffer.wrap(MediaTools.decode(file, "rgb48be")).asShortBuffer();
    int[] seen = new int[codes.limit()];
    int[] wanted = new int[3 * 701 * 401];
    Arrays.setAll(seen, i -> Short.toUnsignedInt(codes.get(i)));
    Arrays.setAll(wanted, i -> canvas.get(i / 3 % 701, i / 3 / 701, i % 3));
    assertThat(Arrays.mismatch(seen, wanted)).isEqualTo(-1);
    assertThat(PictureFile.readCanvas(file)).isEqualTo(canvas);
    assertThat(CanvasFile.metadata(file)).contains(METADATA);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "5,32", "301,131"})
  void ffmpegSeesTheLightOfAnExr(int width, int height) throws Exception {
    Canvas canvas = mixed(CanvasFormat.LIGHT, width, height, HALF_INFINITY);
    Path file = written("a.exr", canvas);
    FloatBuffer planes =
        ByteBuffer.wrap(MediaTools.decode(file, "gbrpf32le"))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    int pixels = width * height;
    double[] seen = new double[planes.limit()];
    double[] wanted = new double[3 * pixels];
    Arrays.setAll(seen, planes::get);
    Arrays.setAll(
        wanted, i -> ieee(canvas.get(i % width, i % pixels / width, (i / pixels + 1) % 3)));
    assertThat(Arrays.mismatch(seen, wanted)).isEqualTo(-1);
    assertThat(PictureFile.readCanvas(file)).isEqualTo(canvas);
  }

  private static double ieee(int half) {
    int exponent = half >> 10;
    return Math.scalb(half % 1024 + (exponent == 0 ? 0.0 : 1024.0), Math.max(exponent, 1) - 25);
  }

  @Test
  void openExrReadsEveryBlockAndTheMetadata() throws Exception {
    Path file = written("a.exr", mixed(CanvasFormat.LIGHT, 30, 50, HALF_INFINITY));
    assertThat(MediaTools.run(folder, "exrheader", file)).contains("Scene (type string): \"東京\"");
    Path tiled = folder.resolve("tiled.exr");
    MediaTools.run(folder, "exrmaketiled", file, tiled);
    assertThat(MediaTools.decode(tiled, "gbrpf32le"))
        .isEqualTo(MediaTools.decode(file, "gbrpf32le"));
    assertRefused(tiled, "tiled");
  }

  @Test
  void anExrCutAnywhereIsUnfinishedAndRefused() throws IOException {
    Path file = written("a.exr", mixed(CanvasFormat.LIGHT, 3, 40, HALF_INFINITY));
    assertThat(CanvasFile.metadata(file)).contains(METADATA);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(CanvasFile.metadata(file)).isEmpty();
      assertRefused(file, length < Integer.BYTES ? "" : "cut short");
    }
  }

  @Test
  void anExrThatClaimsMorePixelsThanItCouldHoldIsRefused() throws IOException {
    Path file = written("a.exr", Canvas.blank(CanvasFormat.LIGHT, 3000, 64));
    assertThat(PanelCodes.of(PictureFile.readCanvas(file), Response.SRGB).widthPx())
        .isEqualTo(3000);
    byte[] bytes = Files.readAllBytes(file);
    String name = "dataWindow\0box2i\0";
    int right = new String(bytes, ISO_8859_1).indexOf(name) + name.length() + 3 * Integer.BYTES;
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(right, 2_999_999);
    assertRefused(Files.write(file, bytes), "too small for 3000000 x 64");
  }

  @Test
  void aDepthPictureKeepsItsFloats() throws Exception {
    float[] depths = {1234.567f, -2, 1e9f, 0};
    ByteBuffer bytes = ByteBuffer.allocate(16);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(depths);
    Path raw = Files.write(folder.resolve("depth.raw"), bytes.array());
    Path file = folder.resolve("depth.exr");
    MediaTools.run(
        folder,
        "ffmpeg",
        "-f",
        "rawvideo",
        "-pix_fmt",
        "grayf32le",
        "-s",
        "2x2",
        "-i",
        raw,
        "-vf",
        "setsar=1",
        file);
    assertThat(PictureFile.readValues(file).values()).containsExactly(depths);

    Canvas codes = Canvas.blank(CanvasFormat.CODES_16, 1, 1);
    codes.set(0, 0, 13_107, 0, 0);
    assertThat(PictureFile.readValues(written("a.png", codes)).values()).containsExactly(0.2f);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> PictureFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }
}
