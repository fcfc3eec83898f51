package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.Multiview;
import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.Half;
import fovlight.internal.image.PictureFile;
import fovlight.internal.sequence.ViewGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewsCommandTest {
  @TempDir Path folder;
  private Path display;
  private Path model;

  /**
   * A window from x = -17 to 23 and y = -16 to 14, and a lamp as far behind as the eye is before.
   */
  @BeforeEach
  void writeInputs() throws IOException {
    display =
        Files.writeString(
            folder.resolve("d.toml"),
            """
            version = 1
            barrier = { pitch_mm = 0.4, aperture_mm = 0.12, gap_mm = 10 }
            eyebox = { distance_mm = 300 }
            panel = [{ size_px = [800, 600], pixel_pitch_mm = 0.05, centre_mm = [3, -1] }]
            """);
    Files.writeString(folder.resolve("m.mtl"), "newmtl a\nKd 0 0 0\nKe 4 4 4\n");
    model =
        Files.writeString(
            folder.resolve("m.obj"),
            "mtllib m.mtl\nv 0 0 -300\nv 8 0 -300\nv 8 4 -300\nv 0 4 -300\nusemtl a\nf 1 2 3 4\n");
  }

  private Run run(String command, Object... more) {
    Stream<Object> usual =
        Stream.of(command, model, "--display", display, "--look-from=0,0,300", "--look-at=0,0,0");
    return Run.fovlight(Stream.concat(usual, Arrays.stream(more)).toArray());
  }

  @Test
  void eachViewSeesTheLampWhereItsLineCrossesTheWindow() {
    Object[] grid = {"--grid=3x2", "--width=200", "--spacing=4"};
    for (String name : new String[] {"sheet.exr", "new/%02d.exr"}) {
      run("views", "-o", folder.resolve(name), grid[0], grid[1], grid[2]).succeeded();
    }
    run("views", "-o", folder.resolve("v.exr"), "--separate", grid[0], grid[1], grid[2])
        .succeeded();
    assertThat(folder.resolve("v-01-02.exr")).hasSameBinaryContentAs(folder.resolve("new/05.exr"));
    Canvas sheet = PictureFile.readCanvas(folder.resolve("sheet.exr"));
    Canvas joined = Canvas.blank(sheet.format(), 600, 300);
    for (int view = 0; view < 6; view++) {
      Path file = folder.resolve("new/0" + view + ".exr");
      Canvas picture = PictureFile.readCanvas(file);
      picture.copyTo(joined, view % 3 * 200, view / 3 * 150);
      int eyeX = 4 * (view % 3 - 1);
      int eyeY = view < 3 ? 2 : -2;
      // Halfway from the eye to the lamp's top left corner, at 5 pixels a millimetre.
      int left = 5 * (17 + eyeX / 2);
      int top = 5 * (14 - (eyeY + 4) / 2);
      IntSummaryStatistics lit =
          IntStream.range(0, 200 * 150)
              .filter(at -> Half.light(picture.get(at % 200, at / 200, 0)) == 4)
              .summaryStatistics();
      assertThat(lit.getCount()).isEqualTo(20 * 10);
      assertThat(lit.getMin()).isEqualTo(top * 200 + left);
      assertThat(CanvasFile.metadata(file).orElseThrow())
          .containsEntry("Focal length", "1500.0000 px")
          .containsEntry(
              "Principal point", 5 * (17 + eyeX) + ".0000," + 5 * (14 - eyeY) + ".0000 px");
    }
    assertThat(joined).isEqualTo(sheet);
  }

  @Test
  void theViewsShareTheViewingZoneUnlessToldOtherwise() {
    // The zone is 0.4 mm times (300 + 10) / 10.
    assertThat(
            run("views", "-o", folder.resolve("a.exr"), "--grid=4x1", "--width=8")
                .succeeded()
                .out())
        .contains("3.1000 mm apart");
    Display quilt = DisplayReader.load("quilt-portrait");
    double spanMm = 2 * ViewGrid.of(quilt, 3, 1, 8, null).spacingMm();
    assertThat(2 * Math.toDegrees(Math.atan2(spanMm / 2, quilt.eyebox().distanceMm())))
        .isCloseTo(((Multiview) quilt.overlay()).viewConeDeg(), within(1e-9));
  }

  @Test
  void badOptionsAreRefused() {
    Path out = folder.resolve("a.png");
    run("views", "-o", out, "--grid=0x3").refusedWith("CxR");
    run("views", "-o", out, "--width=0").refusedWith("--width");
    run("views", "-o", out, "--spacing=NaN").refusedWith("--spacing");
    run("views", "-o", out, "--grid=100x100").refusedWith("limit", "--separate");
    run("views", "-o", folder.resolve("a.jpg")).refusedWith(".png or .exr");
    assertThat(out).doesNotExist();
  }

  @Test
  void aFocalStackIsTheSweepOfAFullRenderAndSharpestAtTheLamp() {
    run("focal-stack", "-o", folder.resolve("stack.png"), "--sweep=300:inf:3", "--pupil-samples=24")
        .succeeded();
    Path frame = folder.resolve("frame.png");
    run("render", "-o", frame, "--method=full").succeeded();
    Run.fovlight(
            "retina",
            frame,
            "--display",
            display,
            "--focus=600",
            "--samples=24",
            "-o",
            folder + "/seen.png")
        .succeeded();
    assertThat(PictureFile.read(folder.resolve("stack-001.png")))
        .isEqualTo(PictureFile.read(folder.resolve("seen.png")));
    assertThat(whitePixels("stack-001.png"))
        .isGreaterThan(whitePixels("stack-000.png"))
        .isGreaterThan(whitePixels("stack-002.png"));
    assertThat(CanvasFile.metadata(folder.resolve("stack-002.png")).orElseThrow())
        .containsAllEntriesOf(Map.of("Scene", "m.obj", "Focus", "infinity", "Pupil", "6 mm"));
  }

  private long whitePixels(String name) {
    int[] pixels = PictureFile.read(folder.resolve(name)).pixels().array();
    return Arrays.stream(pixels).filter(pixel -> (pixel & 0xFF) > 230).count();
  }
}
