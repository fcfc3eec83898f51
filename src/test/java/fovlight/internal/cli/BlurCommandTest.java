package fovlight.internal.cli;

import static fovlight.internal.cli.Run.fovlight;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlurCommandTest {
  private static final int WIDTH = 1501;
  private static final int HEIGHT = 39;

  @TempDir Path folder;
  private Path colour;
  private Path millimetres;

  private Path grey(String name, int type, int width, int height, IntUnaryOperator byColumn)
      throws IOException {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int i = 0; i < width * height; i++) {
      image.getRaster().setSample(i % width, i / width, 0, byColumn.applyAsInt(i % width));
    }
    ImageIO.write(image, "png", folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  /** Stripes, at 500 mm but for the right end, which is at 4000. */
  @BeforeEach
  void writePictures() throws IOException {
    colour = grey("colour.png", BufferedImage.TYPE_BYTE_GRAY, WIDTH, HEIGHT, x -> x % 2 * 255);
    millimetres =
        grey("mm.png", BufferedImage.TYPE_USHORT_GRAY, WIDTH, HEIGHT, x -> x < 1200 ? 500 : 4000);
  }

  private Raster blur(Path depth, Object... options) {
    Path out = folder.resolve("out.png");
    Run run =
        fovlight(
            Stream.concat(Stream.of("blur", colour, depth, "-o", out), Stream.of(options))
                .toArray());
    assertThat(run.out()).as(run.err()).contains("focused at 500 mm");
    return PictureFile.read(out);
  }

  @Test
  void onlyWhatIsBothDefocusedAndPeripheralIsBlurredInLinearLight() {
    Raster picture = blur(millimetres);
    for (int x = 0; x < 1195; x++) {
      assertThat(Raster.channel(picture.get(x, 20), 0)).isEqualTo(x % 2 * 255);
    }
    // Half of white's light has the sRGB code 188.
    for (int x = 1210; x < 1490; x++) {
      assertThat(Raster.channel(picture.get(x, x % HEIGHT), 0)).isCloseTo(188, within(1));
    }
  }

  @Test
  void everyFormOfDepthGivesTheSamePicture() throws IOException {
    Raster expected = blur(millimetres);
    Path tenths =
        grey(
            "tenths.png",
            BufferedImage.TYPE_USHORT_GRAY,
            WIDTH,
            HEIGHT,
            x -> x < 1200 ? 5000 : 40_000);
    assertThat(blur(tenths, "--depth-unit-mm", 0.1)).isEqualTo(expected);
    ByteBuffer pgm =
        ByteBuffer.allocate(99 + 2 * WIDTH * HEIGHT).put("P5\n1501 39\n65535\n".getBytes(US_ASCII));
    IntStream.range(0, WIDTH * HEIGHT)
        .forEach(i -> pgm.putShort((short) (i % WIDTH < 1200 ? 500 : 4000)));
    assertThat(blur(Files.write(folder.resolve("mm.pgm"), pgm.array()))).isEqualTo(expected);
    Path twice =
        grey(
            "twice.png",
            BufferedImage.TYPE_BYTE_GRAY,
            2 * WIDTH,
            2 * HEIGHT,
            x -> x < 2400 ? 51 : 0);
    // A fifth of the way from 1 / 4000 to 1 / 111.11 is 1 / 500.
    assertThat(blur(twice, "--depth-range", "4000,111.111", "--inverse-depth")).isEqualTo(expected);
    Path ranged =
        grey("ranged.png", BufferedImage.TYPE_BYTE_GRAY, WIDTH, HEIGHT, x -> x < 1200 ? 0 : 255);
    assertThat(blur(ranged, "--depth-range", "500,4000")).isEqualTo(expected);
  }

  @Test
  void depthsThatCannotBeUnderstoodAreRefused() throws IOException {
    Path out = folder.resolve("out.png");
    Path square = grey("square.png", BufferedImage.TYPE_USHORT_GRAY, 40, 40, x -> 500);
    fovlight("blur", colour, colour, "-o", out).refusedWith("colour.png", "--depth-range");
    fovlight("blur", colour, square, "-o", out).refusedWith("square.png", "40 x 40");
    fovlight("blur", colour, millimetres, "-o", out, "--display", "prototype")
        .refusedWith("flat monitor");
    fovlight("blur", colour, millimetres, "-o", colour).refusedWith("colour.png", "input");
    assertThat(out).doesNotExist();
  }
}
