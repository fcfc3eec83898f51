package fovlight.internal.calibration.photos;

import static fovlight.internal.calibration.SmallDisplay.NOMINAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.calibration.patterns.Patterns;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoReaderTest {
  @TempDir Path folder;

  /** By EXIF's table, where the stored picture's first row and first column belong. */
  @ParameterizedTest
  @CsvSource({
    "1,0,0,600",
    "2,1,0,600",
    "3,1,1,600",
    "4,0,1,600",
    "5,0,0,400",
    "6,1,0,400",
    "7,1,1,400",
    "8,0,1,400"
  })
  void followsExifOrientation(int tag, int right, int bottom, int widthPx) throws IOException {
    byte[] jpeg = encoded(BufferedImage.TYPE_3BYTE_BGR, "jpeg");
    ByteArrayOutputStream tagged = new ByteArrayOutputStream();
    tagged.writeBytes(
        HexFormat.of()
            .parseHex(
                "ffd8ffe100224578696600004d4d002a0000000800010112000300000001000"
                    + tag
                    + "000000000000"));
    tagged.write(jpeg, 2, jpeg.length - 2);
    Photo photo = read(Files.write(folder.resolve("a.jpg"), tagged.toByteArray()));
    var light = photo.light();
    assertThat(photo.frame().widthPx()).isEqualTo(widthPx);
    assertThat(light.get(light.width * (1 + 2 * right) / 4, light.height * (1 + 2 * bottom) / 4))
        .isGreaterThan(0.1f);
  }

  @ParameterizedTest
  @CsvSource({"png,1", "png,6", "png,10", "png,11", "tiff,5", "tiff,11", "jpeg,10"})
  void readsEachFormatAndDepthAlike(String format, int type) throws IOException {
    var light = read(Files.write(folder.resolve("a." + format), encoded(type, format))).light();
    assertThat(light.get(light.width / 4, light.height / 4)).isCloseTo(0.214f, within(0.004f));
  }

  @Test
  void namesAFileThatIsCutShort() throws IOException {
    byte[] jpeg = encoded(BufferedImage.TYPE_3BYTE_BGR, "jpeg");
    Path file = Files.write(folder.resolve("a.jpg"), Arrays.copyOf(jpeg, jpeg.length / 2));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("a.jpg").hasMessageContaining("cut");
  }

  @ParameterizedTest
  @CsvSource({"DSC9.JPG,DSC10.jpeg", "IMG_9999.JPG,IMG_0001.JPG", "a.tif,B.PNG"})
  void ordersPhotosAsTheyWereTaken(String first, String second) throws IOException {
    Path place = Files.createDirectory(folder.resolve("left"));
    for (String name : List.of(first, second, "._" + first, "Thumbs.db")) {
      Files.createFile(place.resolve(name));
    }
    assertThat(PhotoFolder.under(folder).get(0).files())
        .containsExactly(place.resolve(first), place.resolve(second));
  }

  @ParameterizedTest
  @CsvSource({"01-white.png,0", "left_05_COARSE_X2.JPG,4", "fine-x1.png.jpg,11", "IMG_0001.JPG,-1"})
  void recognisesPatternNames(String file, int pattern) {
    assertThat(PhotoFolder.patternOf(Path.of(file), new Patterns(NOMINAL).names()))
        .isEqualTo(pattern);
  }

  private static Photo read(Path file) {
    return PhotoReader.suitedTo(NOMINAL, List.of(file)).read(file);
  }

  /** Mid grey in the top left quarter. */
  private static byte[] encoded(int type, String format) throws IOException {
    BufferedImage image = new BufferedImage(600, 400, type);
    int[] grey = new int[300 * 200 * image.getRaster().getNumBands()];
    Arrays.fill(grey, 1 << (image.getSampleModel().getSampleSize(0) - 1));
    image.getRaster().setPixels(0, 0, 300, 200, grey);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, out)).isTrue();
    return out.toByteArray();
  }
}
