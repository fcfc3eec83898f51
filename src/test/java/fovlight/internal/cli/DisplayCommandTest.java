package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.LookingGlasses;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisplayCommandTest {
  @TempDir Path folder;

  /** Sun et al. give 579 columns, a 12 mm eyebox, 3.2 views a degree and about 10 rays. */
  @Test
  void explainsThePrototype() {
    assertThat(Run.fovlight("display").succeeded().out())
        .contains("4320 x 2560", "579 x 343", "7.46 pixels", "12.2 mm square", "3.2 a degree")
        .contains("1.63 mm apart", "10.6 rays", "7.0 cycles", "2.4 pixels at once")
        // 1 / (2 * 0.00163 m * 401 cycles a radian) = 0.76 dioptres about 3.33.
        .contains("244 mm to 389 mm");
  }

  @Test
  void takesTheDisplayEitherWay() {
    String out = Run.fovlight("display", "prototype-300").succeeded().out();
    assertThat(out).contains("723 x 429", "9.8 mm square");
    assertThat(Run.fovlight("display", "--display", "prototype-300").out()).isEqualTo(out);
    Run.fovlight("display", "prototype", "--display", "prototype").refusedWith("not two");
    Run.fovlight("display", "protoype").refusedWith("no such display", "prototype-300");
  }

  @Test
  void warnsOfAPupilThatDoesNotSuit() {
    assertThat(Run.fovlight("display", "--pupil-size", 2).out()).contains("too few");
    assertThat(Run.fovlight("display", "--pupil-size", 13).out()).contains("double image");
  }

  @Test
  void plotsTheBoundsOfPinholesAndLensletsOnly() {
    Path plot = folder.resolve("bounds.png");
    Run.fovlight("display", "monitor", "--plot", plot).refusedWith("pinholes or lenslets");
    Run.fovlight("display", "--plot", folder.resolve("a.pdf")).refusedWith("a.pdf", ".png");
    assertThat(folder).isEmptyDirectory();
    assertThat(Run.fovlight("display", "lenslet-hex", "--plot", plot).succeeded().out())
        .isEqualTo(words("lenslet-hex"));
    assertThat(PictureFile.read(plot).pixels().array())
        .as("a curve of each bound")
        .contains(
            Raster.opaque(0xC0, 0x30, 0x0A),
            Raster.opaque(0, 0x70, 0x3C),
            Raster.opaque(0x0B, 0x3F, 0xA8));
  }

  @Test
  void explainsTheOtherKinds() {
    // 0.3 mm lenses 6 mm above the pixels: 0.3 * 306 / 6 mm, and rows 0.866 as far apart.
    assertThat(words("lenslet-square")).contains("395 x 223", "15.3 mm square", "each lens");
    assertThat(words("lenslet-hex")).contains("395 x 257", "hexagonal");
    // 600 mm * tan(1 degree) / 0.2767 mm.
    assertThat(words("monitor")).contains("1920 x 1080", "37.8 pixels a degree");
    assertThat(words("quilt-go")).contains("11 x 6 views of 372 x 682", "x 14.0 degrees");
    assertThat(words("quilt-16")).contains("7 x 7 views of 857 x 857");
  }

  private static String words(String display) {
    return Run.fovlight("display", display).succeeded().out();
  }

  @Test
  void printsAFileThatReadsBack() throws IOException {
    String json = LookingGlasses.withCells(LookingGlasses.PORTRAIT, 3);
    Path device =
        Files.writeString(folder.resolve("visual.json"), LookingGlasses.toggled(json, "flipSubp"));
    List<String> displays = new ArrayList<>(DisplayReader.BUILT_IN);
    displays.addAll(List.of(device.toString(), "quilt:" + device));
    for (String display : displays) {
      String toml = Run.fovlight("display", display, "--toml").succeeded().out();
      assertThat(DisplayReader.parse("out", toml)).isEqualTo(DisplayReader.load(display));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "barrier -o OUT.svg",
        "frame -o OUT.scad",
        "design -o OUT.toml",
        "design --as-is",
        "calibrate patterns -o OUT",
        "calibrate fit OUT -o OUT.toml",
        "calibrate rig -o OUT",
        "calibrate benchmark",
        "calibrate capture -o OUT",
        "calibrate align -o OUT.toml",
        "calibrate align --viewer OUT.toml"
      })
  void pinholeCommandsRefuseOtherKindsAndWriteNothing(String command) {
    for (String display : List.of("lenslet-square", "monitor", "quilt-go")) {
      Stream<String> words = Stream.of((command + " --display " + display).split(" ", -1));
      Run run = Run.fovlight(words.map(word -> word.replace("OUT", folder + "/out")).toArray());
      run.refusedWith(display + ": a ", "needs a pinhole barrier");
      assertThat(run.out()).isEmpty();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aLookingGlassHasNoMethodsToCompare() {
    Run.fovlight("bench", "--display", "quilt-go").refusedWith("quilt-go", "render --repeat");
    Run.fovlight("render", "--display", "quilt-go", "--method", "paper", "-o", folder + "/x.png")
        .refusedWith("no method paper");
  }

  @Test
  void aQuiltIsWrittenUnderTheNameThatPlayersRead() throws IOException {
    String toml = "version = 1\nquilt = { views = [3, 2], size_px = [32, 20], aspect = 1.5 }";
    Path quilt = Files.writeString(folder.resolve("quilt.toml"), toml);
    Run run =
        Run.fovlight("render", "--display", quilt, "--frames", "0:0", "-o", folder + "/f%02d.png");
    assertThat(run.succeeded().err()).contains("f%02d_qs3x2a1.5.png");
    assertThat(folder.resolve("f00_qs3x2a1.5.png")).exists();
    Run.fovlight("render", "--display", quilt, "--per-panel", "-o", folder + "/g.png").succeeded();
    assertThat(folder.resolve("g_qs3x2a1.5.png")).exists();
  }
}
