package fovlight.internal.calibration;

import static fovlight.internal.calibration.SmallDisplay.NOMINAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.calibration.rig.Score;
import fovlight.internal.cli.Run;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Response;
import java.awt.geom.AffineTransform;
import java.awt.image.AffineTransformOp;
import java.awt.image.BufferedImage;
import java.awt.image.BufferedImageOp;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.awt.image.RescaleOp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateFitTest {
  private static final int PATTERNS = 27;
  @TempDir static Path rig;
  @TempDir Path folder;

  @BeforeAll
  static void photograph() {
    Run.fovlight(
            "calibrate",
            "rig",
            "--display",
            SmallDisplay.FILE,
            "--seed",
            7,
            "--positions",
            4,
            "--photo-width",
            600,
            "-o",
            rig)
        .succeeded();
  }

  @BeforeEach
  void copyPhotos() throws IOException {
    try (Stream<Path> files = Files.walk(rig)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("photos").resolve(rig.relativize(file)));
      }
    }
  }

  @Test
  void measuresGeometryAndLightAndKeepsTheEarlierFile() throws IOException {
    Files.writeString(folder.resolve("measured.toml"), "earlier");
    Files.move(folder.resolve("photos/position-1"), folder.resolve("photos/a&b"));
    Run run = fit().succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("Good");
    assertThat(folder.resolve("measured.backup-1.toml")).hasContent("earlier");
    assertThat(Score.of(NOMINAL, truth()).rayPx()).isGreaterThan(1);
    assertAccurate();
    for (int channel = 0; channel < 3; channel++) {
      double white = shown(0, channel, 1);
      for (int panel = 0; panel < 3; panel++) {
        assertThat(shown(panel, channel, 1) / white).isCloseTo(1, within(0.02));
        assertThat(shown(panel, channel, 0.3) / white).isCloseTo(0.3, within(0.015));
      }
    }
    String report = Files.readString(folder.resolve("measured.html"));
    assertThat(report)
        .contains("a&amp;b", "Seam of panels 1 and 2", "<svg")
        .doesNotContain("a&b", "NaN");
    // A pinhole 2.4 pixels wide passes 1 / 2.4 from its central column; the pupil lowers that.
    String crosstalk =
        report.replaceFirst("(?s).*?<td>([0-9.]+)</td></tr>\\s*</table>\\s*<p>Crosstalk.*", "$1");
    assertThat(Double.parseDouble(crosstalk)).isCloseTo(1 - 1 / 2.4, within(0.1));
  }

  @Test
  void namesFaultyPhotosAndFitsWithoutThem() throws IOException {
    float[] streak = new float[9];
    Arrays.fill(streak, 1f / streak.length);
    Files.delete(photo(1, 13));
    swap(photo(2, 20), photo(2, 22));
    swap(photo(2, 5), photo(2, 16));
    alter(photo(3, 9), new RescaleOp(2.5f, 0, null));
    alter(photo(3, 25), new ConvolveOp(new Kernel(streak.length, 1, streak)));
    alter(photo(4, 14), shift(3, 1));
    Files.writeString(photo(4, 6), "not a picture");
    assertThat(fit().succeeded().err().lines())
        .hasSize(7)
        .anyMatch(line -> line.contains("position-1: the photo of 13-fine-x2 is missing"))
        .anyMatch(line -> line.contains("IMG_0047.JPG and IMG_0049.JPG are swapped"))
        .anyMatch(line -> line.contains("IMG_0032.JPG and IMG_0043.JPG are swapped"))
        .anyMatch(line -> line.contains("IMG_0063.JPG: overexposed"))
        .anyMatch(line -> line.contains("IMG_0079.JPG: shaken"))
        .anyMatch(line -> line.contains("IMG_0095.JPG: shaken"))
        .anyMatch(line -> line.contains("IMG_0087.JPG: cannot read"));
    assertAccurate();
  }

  @Test
  void takesNamedMirroredAndTremblingPhotos() throws IOException {
    List<String> names = new Patterns(NOMINAL).names();
    Random random = new Random(1);
    for (int position = 1; position <= 4; position++) {
      for (int pattern = 1; pattern <= PATTERNS; pattern++) {
        Path file = photo(position, pattern);
        double tremble = position == 2 ? random.nextGaussian() : 0;
        alter(
            file,
            new AffineTransformOp(
                new AffineTransform(-1, 0, 0, 1, 600 + tremble, 0),
                AffineTransformOp.TYPE_BILINEAR));
        Files.move(file, file.resolveSibling(names.get(pattern - 1).substring(3) + ".png"));
      }
    }
    Files.delete(folder.resolve("photos/position-3/moire-x1.png"));
    assertThat(fit().succeeded().err())
        .contains("position-2: the camera trembled", "20-moire-x1 is missing");
    assertAccurate();
  }

  @Test
  void refusesPositionsWhoseMoireCameFromElsewhere() throws IOException {
    for (int pattern = 20; pattern <= PATTERNS; pattern++) {
      swap(photo(1, pattern), photo(2, pattern));
      swap(photo(3, pattern), photo(4, pattern));
    }
    Files.writeString(folder.resolve("measured.toml"), "earlier");
    fit().refusedWith("Refused");
    assertThat(folder.resolve("measured.toml")).hasContent("earlier");
    assertThat(folder.resolve("measured.refused.html")).content().contains("Refused");
  }

  @Test
  void refusesACameraThatNeverMoved() throws IOException {
    for (int position = 2; position <= 4; position++) {
      for (int pattern = 1; pattern <= PATTERNS; pattern++) {
        Files.copy(
            photo(1, pattern), photo(position, pattern), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    fit().refusedWith("moved sideways by only");
    assertThat(folder.resolve("measured.toml")).doesNotExist();
  }

  @Test
  void refusesALengthThatThePhotosContradict() {
    fit("--gap", 4).refusedWith("the gap was given as 4.00 mm");
  }

  @Test
  void explainsWrongFolders() {
    Path out = folder.resolve("measured.toml");
    Run.fovlight("calibrate", "fit", folder.resolve("photos/position-1"), "-o", out)
        .refusedWith("one folder for each camera position");
    Run.fovlight("calibrate", "rig", "--display", SmallDisplay.FILE, "-o", rig)
        .refusedWith("not empty");
  }

  @Test
  void writesPatternsOfTheCanvasSize() throws IOException {
    Run run =
        Run.fovlight(
            "calibrate", "patterns", "--display", SmallDisplay.FILE, "-o", folder.resolve("new"));
    assertThat(run.succeeded().out().lines()).hasSize(PATTERNS);
    BufferedImage white = ImageIO.read(folder.resolve("new/01-white.png").toFile());
    assertThat(white.getRGB(1439, 853)).isEqualTo(0xFFFFFFFF);
  }

  private Run fit(Object... more) {
    Stream<Object> usual =
        Stream.of(
            "calibrate",
            "fit",
            folder.resolve("photos"),
            "--display",
            SmallDisplay.FILE,
            "-o",
            folder.resolve("measured.toml"));
    return Run.fovlight(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private void assertAccurate() {
    Score score = Score.of(measured(), truth());
    assertThat(score.rayPx()).isLessThan(0.25);
    assertThat(score.centreMm()).isLessThan(0.5);
  }

  /** The true light of a panel when the measured file asks it for {@code light}. */
  private double shown(int panel, int channel, double light) {
    Response fitted = measured().panels().get(panel).response();
    return truth().panels().get(panel).response().light(channel, fitted.code(channel, light));
  }

  private Display measured() {
    return DisplayReader.load(folder.resolve("measured.toml").toString());
  }

  private static Display truth() {
    return DisplayReader.load(rig.resolve("truth.toml").toString());
  }

  private Path photo(int position, int pattern) {
    return folder.resolve(
        String.format(
            Locale.ROOT,
            "photos/position-%d/IMG_%04d.JPG",
            position,
            (position - 1) * PATTERNS + pattern));
  }

  private static BufferedImageOp shift(double x, double y) {
    return new AffineTransformOp(
        AffineTransform.getTranslateInstance(x, y), AffineTransformOp.TYPE_BILINEAR);
  }

  private static void alter(Path file, BufferedImageOp change) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    BufferedImage changed = new BufferedImage(image.getWidth(), image.getHeight(), image.getType());
    ImageIO.write(change.filter(image, changed), "jpeg", file.toFile());
  }

  private static void swap(Path a, Path b) throws IOException {
    byte[] bytes = Files.readAllBytes(a);
    Files.write(a, Files.readAllBytes(b));
    Files.write(b, bytes);
  }
}
