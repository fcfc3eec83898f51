package fovlight.internal.hardware;

import static fovlight.internal.cli.Run.fovlight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.DisplayReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The frame is compiled by OpenSCAD, and its meshes are measured. */
class FrameTest {
  @TempDir Path folder;
  private Path model;

  @BeforeEach
  void writeTheFrameOfTwoPanels() {
    Path display = folder.resolve("display.toml");
    model = folder.resolve("frame.scad");
    fovlight(
            "design",
            "--panels=2",
            "--panel-size=1000x1600",
            "--pixel-pitch=0.06",
            "--seam=3",
            "--gap=8",
            "--glass=0.5",
            "-o",
            display)
        .succeeded();
    fovlight("frame", "--display", display, "-o", model).succeeded();
  }

  @Test
  void theSpacerSetsTheGapAndHidesNoPixel() throws Exception {
    List<Vector3d> corners = compile("spacer");
    assertThat(corners.stream().map(corner -> corner.z)).containsOnly(0.0, 8 - 0.5);
    assertThat(corners).noneMatch(c -> Math.abs(c.x) < 61.5 && Math.abs(c.y) < 48);
    assertThat(corners).anyMatch(c -> Math.abs(c.x) < 62.5 && Math.abs(c.y) < 49);
  }

  @Test
  void theTrayHasAPocketForEachPanel() throws Exception {
    List<Vector3d> floor = compile("tray").stream().filter(corner -> corner.z == 4).toList();
    // Each panel's 60 mm of pixels, 1 mm of border and 0.2 mm of clearance.
    for (double xMm : new double[] {-62.7, -0.3, 0.3, 62.7}) {
      assertThat(floor).anySatisfy(corner -> assertThat(corner.x).isCloseTo(xMm, within(0.001)));
    }
  }

  @Test
  void theOtherPartsCompile() throws Exception {
    assertThat(compile("bezel")).isNotEmpty();
    assertThat(export(model, "spacer-outline", "dxf")).content().contains("ENTITIES");
    assertThat(export(Path.of("hardware/frame.scad"), "assembly", "csg")).isNotEmptyFile();
  }

  @Test
  void theSizesInTheRepositoryAreThePrototypes() {
    assertThat(Path.of("hardware/sizes.scad"))
        .hasContent(FrameModel.sizes(DisplayReader.load("prototype")));
  }

  private Path export(Path source, String part, String extension) throws Exception {
    Path output = folder.resolve(part + "." + extension);
    String log =
        Tool.run("openscad", "--hardwarnings", "-D", "part=\"" + part + "\"", "-o", output, source);
    assertThat(log).doesNotContain("WARNING", "ERROR");
    return output;
  }

  private List<Vector3d> compile(String part) throws Exception {
    return Files.readAllLines(export(model, part, "stl")).stream()
        .map(line -> line.strip().split(" ", -1))
        .filter(words -> words[0].equals("vertex"))
        .map(
            words ->
                new Vector3d(
                    Double.parseDouble(words[1]),
                    Double.parseDouble(words[2]),
                    Double.parseDouble(words[3])))
        .toList();
  }
}
