package fovlight.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.display.Response;
import fovlight.internal.io.BadInputException;
import fovlight.internal.output.PanelCodes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngFileTest {
  private static final int IDAT = 0x49444154;

  @TempDir Path folder;

  /** Noise, flat runs and ramps, so that every kind of deflate symbol occurs. */
  private static Raster mixed(int width, int height) {
    Random random = new Random(1);
    Raster image = Raster.blank(width, height);
    for (int i = 0; i < width * height; i++) {
      int kind = i / 777 % 3;
      image.pixels().put(i, 0xFF000000 | (kind == 0 ? random.nextInt() : kind == 1 ? 0x336699 : i));
    }
    return image;
  }

  @ParameterizedTest
  @CsvSource({"1,1", "3,700", "1000,401", "140000,3"})
  void twoOtherDecodersSeeTheSamePixels(int width, int height) throws IOException {
    Raster image = mixed(width, height);
    Path file = folder.resolve("a.png");
    PngFile.write(file, image);

    int[] argb = ImageIO.read(file.toFile()).getRGB(0, 0, width, height, null, 0, width);
    Arrays.setAll(argb, i -> 0xFF000000 | Integer.reverseBytes(argb[i]) >>> 8);
    assertThat(Arrays.mismatch(argb, image.pixels().array())).isEqualTo(-1);
    assertThat(PictureFile.read(file)).isEqualTo(image);
  }

  @Test
  void zlibAcceptsTheJoinedStreamAndItsChecksum() throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    PngFile.encode(png, Canvas.of(mixed(1000, 401)), Map.of());
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    ByteBuffer chunks = ByteBuffer.wrap(png.toByteArray());
    for (int at = 8; at < chunks.limit(); at += 12 + chunks.getInt(at)) {
      if (chunks.getInt(at + 4) == IDAT) {
        stream.write(png.toByteArray(), at + 8, chunks.getInt(at));
      }
    }
    var inflated = new InflaterInputStream(new ByteArrayInputStream(stream.toByteArray()));
    assertThat(inflated.readAllBytes().length).isEqualTo(401 * 3001);
  }

  @Test
  void aMostlyFlatPictureIsSmall() throws IOException {
    Raster image = mixed(1000, 1000);
    Arrays.fill(image.pixels().array(), 0, 990_000, Raster.opaque(1, 2, 3));
    Path file = folder.resolve("a.png");
    PngFile.write(file, image);
    assertThat(Files.size(file)).isLessThan(60_000);
    assertThat(PictureFile.read(file)).isEqualTo(image);
  }

  @Test
  void keepsMetadataInAnyScript() throws IOException {
    Path file = folder.resolve("a.png");
    PngFile.write(file, mixed(2, 2), Map.of("Gaze", "0.5,0.5", "Scene", "東京"));
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(in);
      var tree = (IIOMetadataNode) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0");
      var plain = (IIOMetadataNode) tree.getElementsByTagName("tEXtEntry").item(0);
      var wide = (IIOMetadataNode) tree.getElementsByTagName("iTXtEntry").item(0);
      assertThat(plain.getAttribute("value")).isEqualTo("0.5,0.5");
      assertThat(wide.getAttribute("text")).isEqualTo("東京");
    }
  }

  @Test
  void readsSixteenBitGreyAsItsCodes() throws IOException {
    BufferedImage grey = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
    grey.getRaster().setSample(0, 0, 0, 100 * 257);
    Path file = folder.resolve("grey.png");
    ImageIO.write(grey, "png", file.toFile());
    assertThat(PanelCodes.of(PictureFile.readCanvas(file), Response.SRGB).get(0, 0))
        .isEqualTo(Raster.opaque(100, 100, 100));
  }

  @Test
  void namesWhatIsWrongWithAPicture() throws IOException {
    Path file = folder.resolve("a.png");
    assertRefused(file, "no such file");
    PngFile.write(file, mixed(100, 100));
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "cut short");
    ByteBuffer.wrap(whole).putInt(16, 17_000).putInt(20, 17_000);
    assertRefused(Files.write(file, whole), "268 million pixels");
    assertRefused(Files.writeString(file, "some words"), "not a PNG");
    assertRefused(Files.writeString(file, ""), "empty");
  }

  @Test
  void aJpegMustHaveItsEndButMayHaveBytesAfterIt() throws IOException {
    BufferedImage noise = new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB);
    noise.setRGB(0, 0, 200, 200, mixed(200, 200).pixels().array(), 0, 200);
    Path file = folder.resolve("a.jpg");
    ImageIO.write(noise, "jpg", file.toFile());
    byte[] whole = Files.readAllBytes(file);
    Raster clean = PictureFile.read(file);
    assertThat(PictureFile.read(Files.write(file, Arrays.copyOf(whole, whole.length + 9))))
        .isEqualTo(clean);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "cut short");
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> PictureFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }
}
