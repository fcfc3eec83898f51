package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.io.Raster;
import fovlight.internal.io.Srgb;
import fovlight.internal.output.PictureFile;
import fovlight.internal.output.PngFile;
import fovlight.internal.perception.Analytic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
  void scoresAgainstAReference() {
    assertThat(retina("--against", image).succeeded().out())
        .startsWith("{\"fovea_db\": 100.00, \"periphery_db\": 100.00}");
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
    retina().refusedWith("-o");
    assertThat(out).hasContent("old");
  }
}
