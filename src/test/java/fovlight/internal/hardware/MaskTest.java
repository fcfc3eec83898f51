package fovlight.internal.hardware;

import static fovlight.internal.cli.Run.fovlight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Masks are drawn by gerbv, librsvg and Poppler, and measured in those pictures. */
class MaskTest {
  private static final int DPI = 2540;
  private static final double MM_PER_PX = 25.4 / DPI;
  private static final int SHEET_WIDTH_MM = 244;
  private static final int SHEET_HEIGHT_MM = 154;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "m.gbr, prototype, 0.374, 599, 355,",
    "m.svg, prototype, 0.374, 599, 355,",
    "m.PDF, prototype, 0.374, 599, 355,",
    "m.gbr, prototype, 0.374, 599, 355, --flat",
    "m.gbr, prototype-300, 0.3, 747, 443, --negative",
    "m.svg, prototype-300, 0.3, 747, 443, --negative",
    "m.pdf, prototype-300, 0.3, 747, 443, --negative",
  })
  void pinholesHaveTheirPitchAndApertureAcrossTheWholeSheet(
      String name, String display, double pitchMm, int columns, int rows, String flag)
      throws Exception {
    Path mask = write(name, "--display", display, flag);
    boolean negative = "--negative".equals(flag);
    // One pinhole away from the axes, which the centre marks lie on.
    check(holes(mask, -114, pitchMm, 228, true, negative), pitchMm, columns);
    check(holes(mask, -69, pitchMm, 138, false, negative), pitchMm, rows);
  }

  private static void check(List<Span> holes, double pitchMm, int count) {
    assertThat(holes).hasSize(count);
    for (int i = 0; i < count; i++) {
      assertThat(holes.get(i).centreMm).isCloseTo((i - count / 2) * pitchMm, within(MM_PER_PX));
    }
    assertThat(holes.stream().mapToDouble(Span::widthMm).average().orElseThrow())
        .isCloseTo(0.12, within(MM_PER_PX / 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.gbr", "m.svg", "m.pdf"})
  void marksLieAtTheCornersAndPanelCentresAndShowTheSide(String name) throws Exception {
    Path mask = write(name);
    assertThat(Files.size(mask)).isLessThan(50_000);
    double[] expectedMm = {-116, -111.75, -74.52, 0, 74.52, 116};
    List<Span> marks = holes(mask, -120, 70, 240, true, false);
    List<Span> mirrored = holes(write(name, "--mirror"), -120, 70, 240, true, false);
    assertThat(marks).hasSize(expectedMm.length).hasSameSizeAs(mirrored);
    for (int i = 0; i < expectedMm.length; i++) {
      assertThat(marks.get(i).centreMm).isCloseTo(expectedMm[i], within(MM_PER_PX));
      assertThat(mirrored.get(5 - i).centreMm).isCloseTo(-expectedMm[i], within(MM_PER_PX));
    }
  }

  @Test
  void anUnknownFormatIsRefused() {
    fovlight("barrier", "-o", folder.resolve("mask.png")).refusedWith("mask.png", ".gbr");
    assertThat(folder).isEmptyDirectory();
  }

  private Path write(String name, String... options) {
    Path mask = folder.resolve(name);
    Stream<Object> given = Stream.of((Object[]) options).filter(option -> option != null);
    fovlight(Stream.concat(Stream.of("barrier", "-o", mask), given).toArray()).succeeded();
    return mask;
  }

  private record Span(double centreMm, double widthMm) {}

  /** The clear spans along a line that starts at {@code fromMm}, {@code asideMm} off an axis. */
  private List<Span> holes(
      Path mask, double fromMm, double asideMm, double lengthMm, boolean across, boolean negative)
      throws Exception {
    int length = (int) Math.round(lengthMm / MM_PER_PX);
    double sideMm = Math.round(asideMm / MM_PER_PX) * MM_PER_PX;
    BufferedImage strip =
        across ? draw(mask, fromMm, sideMm, length, 4) : draw(mask, sideMm, fromMm, 4, length);
    List<Span> spans = new ArrayList<>();
    double light = 0;
    double moment = 0;
    for (int i = 0; i < length; i++) {
      int grey = 0xFF & (across ? strip.getRGB(i, 2) : strip.getRGB(2, length - 1 - i));
      double clear = (negative ? 255 - grey : grey) / 255.0;
      if (clear > 0.05) {
        light += clear;
        moment += clear * (i + 0.5);
      } else if (light > 0) {
        spans.add(new Span(fromMm + moment / light * MM_PER_PX, light * MM_PER_PX));
        light = 0;
        moment = 0;
      }
    }
    return spans;
  }

  /** gerbv takes at most 20 characters for a pair. */
  private static String inches(double lengthMm) {
    return String.format(Locale.ROOT, "%.6f", lengthMm / 25.4);
  }

  private BufferedImage draw(Path mask, double leftMm, double bottomMm, int width, int height)
      throws Exception {
    Path png = folder.resolve("strip.png");
    long x = Math.round((SHEET_WIDTH_MM / 2.0 + leftMm) / MM_PER_PX);
    long y = Math.round((SHEET_HEIGHT_MM / 2.0 - bottomMm) / MM_PER_PX) - height;
    if (mask.toString().endsWith("gbr")) {
      String complaints =
          Tool.run(
              "gerbv",
              "--export=png",
              "--antialias",
              "--dpi=" + DPI,
              "--border=0",
              "--origin=" + inches(leftMm) + "x" + inches(bottomMm),
              "--window_inch="
                  + inches((width + 0.1) * MM_PER_PX)
                  + "x"
                  + inches((height + 0.1) * MM_PER_PX),
              "--background=#ffffff",
              "--foreground=#000000ff",
              "--output=" + png,
              mask);
      assertThat(complaints).isEmpty();
    } else if (mask.toString().endsWith("svg")) {
      Tool.run(
          "rsvg-convert",
          "--dpi-x=" + DPI,
          "--dpi-y=" + DPI,
          "--left=" + -x,
          "--top=" + -y,
          "--page-width=" + width,
          "--page-height=" + height,
          "--output=" + png,
          mask);
    } else {
      Path stem = folder.resolve("strip");
      Tool.run(
          "pdftocairo",
          "-png",
          "-singlefile",
          "-r",
          DPI,
          "-x",
          x,
          "-y",
          y,
          "-W",
          width,
          "-H",
          height,
          mask,
          stem);
    }
    return ImageIO.read(png.toFile());
  }
}
