package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PngFile;
import fovlight.internal.image.Raster;
import fovlight.internal.image.Srgb;
import fovlight.internal.perception.Analytic;
import fovlight.internal.testing.MediaTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetinaCommandTest {
  @TempDir Path folder;
  private Path image;
  private Path display;

  @BeforeEach
  void writeAnEdgeBehindTheBarrier() throws IOException {
    display = Files.writeString(folder.resolve("d.toml"), Analytic.PLAIN);
    image = folder.resolve("edge.png");
    PngFile.write(image, Analytic.plane(Analytic.plain(), 600, (x, y) -> x > 0 ? 1 : 0));
  }

  private Run retina(Object... more) {
    Stream<Object> usual = Stream.of("retina", image, "--display", display, "--samples", 24);
    return Run.fovlight(Stream.concat(usual, Arrays.stream(more)).toArray());
  }

  @Test
  void aFarEdgeMovesWithThePupil() {
    Path out = folder.resolve("seen.png");
    retina("-o", out, "--pupil-size", 0, "--pupil-position", "-3,0").succeeded();
    // The edge is seen 1.5 mm, or four pinholes, left of the middle, blurred by the aperture.
    Raster seen = PictureFile.read(out);
    int edge = seen.widthPx() / 2 - 4;
    assertThat(seen.get(edge - 5, 20)).isEqualTo(Raster.opaque(0, 0, 0));
    assertThat(Srgb.toLinear(Raster.channel(seen.get(edge, 20), 0) / 255.0)).isBetween(0.4, 0.6);
    assertThat(seen.get(edge + 5, 20)).isEqualTo(Raster.opaque(255, 255, 255));
  }

  @Test
  void aSweepIsEvenInDioptres() {
    retina("-o", folder.resolve("100%.png"), "--sweep", "200:inf:3").succeeded();
    retina("-o", folder.resolve("s%02d.png"), "--sweep", "400:200:2").succeeded();
    retina("-o", folder.resolve("one.png"), "--focus", 400).succeeded();
    assertThat(folder.resolve("one.png"))
        .hasSameBinaryContentAs(folder.resolve("100%-001.png"))
        .hasSameBinaryContentAs(folder.resolve("s00.png"));
  }

  @Test
  void deepPicturesHoldTheSameLightInFinerSteps() {
    retina("-o", folder.resolve("8.png")).succeeded();
    retina("-o", folder.resolve("16.png"), "--bit-depth", 16).succeeded();
    retina("-o", folder.resolve("light.exr")).succeeded();
    Raster coarse = PictureFile.read(folder.resolve("8.png"));
    Canvas codes = PictureFile.readCanvas(folder.resolve("16.png"));
    Canvas light = PictureFile.readCanvas(folder.resolve("light.exr"));
    for (int x = 0; x < coarse.widthPx(); x++) {
      double code = codes.get(x, 20, 1) / 65_535.0;
      assertThat(255 * code).isCloseTo(Raster.channel(coarse.get(x, 20), 1), within(0.51));
      assertThat((double) Half.light(light.get(x, 20, 1)))
          .isCloseTo(Srgb.toLinear(code), within(3e-4));
    }
    assertThat(IntStream.range(0, coarse.widthPx())).anyMatch(x -> codes.get(x, 20, 1) % 257 != 0);
  }

  @Test
  void aSweepMakesAVideoWhateverItsName() throws Exception {
    MediaTools.assumePresent("ffmpeg");
    Path video = folder.resolve("-y concat:$(a) '%d'.MP4");
    retina("-o", video, "--sweep", "200:inf:5", "--fps", 2.5).succeeded();
    Path plain = Files.move(video, folder.resolve("plain.mp4"));
    String entries = "stream=r_frame_rate,nb_frames";
    assertThat(MediaTools.run(folder, "ffprobe", "-show_entries", entries, plain))
        .contains("r_frame_rate=5/2", "nb_frames=5");
  }

  @Test
  void aSequenceIsSeenFrameByFrameAtItsOwnRate() throws Exception {
    Path frames = Files.createDirectory(folder.resolve("frames"));
    for (int frame = 8; frame <= 10; frame++) {
      Canvas light = Canvas.blank(CanvasFormat.LIGHT, 400, 300);
      for (int at = 0; at < 400 * 300; at++) {
        light.set(at % 400, at / 400, Half.bits(frame / 16f), 0, Half.bits(4));
      }
      CanvasFile.write(frames.resolve(frame + ".exr"), light, Map.of("Time", "" + frame / 24.0));
    }
    image = frames.resolve("%d.exr");
    retina("-o", folder.resolve("seen.png"), "--frames=9:10").succeeded();
    int red = (int) Math.round(255 * Srgb.fromLinear(10 / 16.0));
    assertThat(PictureFile.read(folder.resolve("seen-010.png")).get(20, 20))
        .isEqualTo(Raster.opaque(red, 0, 255));
    assertThat(folder.resolve("seen-008.png")).doesNotExist();
    retina("-o", image).refusedWith("would replace an input");
    retina("-o", folder.resolve("s.png"), "--sweep=200:400:2").refusedWith("one picture");

    MediaTools.assumePresent("ffmpeg");
    image = frames;
    Path video = folder.resolve("seen.mp4");
    retina("-o", video).succeeded();
    assertThat(
            MediaTools.run(
                folder, "ffprobe", "-show_entries", "stream=r_frame_rate,nb_frames", video))
        .contains("r_frame_rate=24/1", "nb_frames=3");
    Files.delete(frames.resolve("9.exr"));
    retina("-o", video).refusedWith("frame 9 is missing");
  }

  @Test
  void scoresAgainstAReference() {
    assertThat(retina("--against", image).succeeded().out())
        .startsWith("{\"fovea_db\": 100.00, \"periphery_db\": 100.00}");
  }

  /** From 300 mm this display's corners are 2.5 degrees from its centre. */
  @Test
  void warnsThatAnEmptyRegionIsNotMeasured() {
    assertThat(retina("--against", image).succeeded().err()).contains("in the periphery");
  }

  @Test
  void refusesBadInputAndKeepsTheOldOutput() throws IOException {
    Path out = Files.writeString(folder.resolve("old.png"), "old");
    Run.fovlight("retina", image, "-o", out).refusedWith("400 x 300", "4320 x 2560", "--display");
    retina("-o", out, "--focus", "0.3").refusedWith("millimetres");
    retina("-o", out, "--sweep", "200:400").refusedWith("NEAR:FAR:N");
    retina("-o", out, "--pupil-size", "NaN").refusedWith("--pupil-size");
    retina("-o", image).refusedWith("would replace an input");
    retina("-o", folder.resolve("no/out.png")).refusedWith("cannot write");
    retina("-o", folder.resolve("a.mp4")).refusedWith("needs --sweep");
    retina("-o", folder.resolve("a.avi"), "--sweep=200:400:2").refusedWith(".mp4");
    retina().refusedWith("-o");
    assertThat(out).hasContent("old");
  }
}
