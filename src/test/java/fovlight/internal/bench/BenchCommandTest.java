package fovlight.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import fovlight.internal.image.PictureFile;
import fovlight.internal.render.request.EyeState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void reportsEveryMethodAsATableJsonAndAPlot() throws IOException {
    Path display =
        write(
            "small.toml",
            """
            version = 1
            barrier = { pitch_mm = 0.374, aperture_mm = 0.12, gap_mm = 9.5 }
            eyebox = { distance_mm = 300 }
            panel = [{ size_px = [480, 320], pixel_pitch_mm = 0.05175 }]
            """);
    Path views = write("views.tsv", "scene\tmodel\tgaze\nchart\tgarden\t0.5,0.5\n");
    Path json = folder.resolve("bench.json");
    Path plot = folder.resolve("bench.png");
    Run run =
        Run.fovlight(
                "bench",
                views,
                "--display",
                display,
                "--terrain",
                800,
                "--repeat",
                0,
                "--no-rasteriser",
                "--no-truth",
                "--plot-rays",
                folder.resolve("rays.png"),
                "--plot-stages",
                folder.resolve("stages.png"),
                "--json",
                json,
                "--plot",
                plot)
            .succeeded();
    assertThat(run.out())
        .contains("chart:", "terrain: 800 triangles", "command to PNG", "paper", "quality 8.0");
    assertThat(run.err()).contains("no part of the display lies in the periphery");
    JsonNode garden = new ObjectMapper().readTree(json.toFile()).at("/views/0");
    assertThat(garden.get("methods").findValuesAsText("method"))
        .containsExactly("foveated", "paper", "uniform", "full");
    assertThat(garden.at("/methods/3/rays_traced").asInt()).isEqualTo(480 * 320);
    assertThat(garden.at("/quality_curve/6/fovea_db").asDouble())
        .isGreaterThan(garden.at("/quality_curve/0/fovea_db").asDouble());
    assertThat(run.out()).contains("p seen", "thresholds");
    assertThat(garden.at("/methods/3/seen_probability").asText()).isEqualTo("0.0");
    assertThat(garden.at("/quality_curve/0/seen_thresholds").asDouble())
        .isGreaterThan(garden.at("/quality_curve/6/seen_thresholds").asDouble());
    assertThat(run.out() + garden).doesNotContain("truth");
    for (Path file : new Path[] {plot, folder.resolve("rays.png"), folder.resolve("stages.png")}) {
      assertThat(PictureFile.read(file).pixels().array()).contains(0xFF000000, 0xFFFFFFFF);
    }
  }

  @Test
  void readsViewsAsASpreadsheetSavesThem() throws IOException {
    Path model = write("a b.obj", "");
    Path file = folder.resolve("views.csv");
    Files.writeString(
        file,
        "My views\r\n\r\nGaze,Model,Look From,Look At\r\n,,,\r\n\"0.2,0.3\",a b.obj,\"-1,2,3\",\"0,0,0\"\r\n",
        UTF_16);
    assertThat(ViewList.read(file))
        .containsExactly(
            new BenchView(
                "a b.obj",
                model.toString(),
                new Vector3d(-1, 2, 3),
                new Vector3d(),
                EyeState.at(0.2, 0.3)));
  }

  @Test
  void aListMayHaveModelsAloneOrEmptyCellsAtTheEnd() throws IOException {
    BenchView view = BenchView.of("a b.obj", write("a b.obj", "").toString());
    assertThat(ViewList.read(write("a.tsv", "model\na b.obj\n"))).containsExactly(view);
    assertThat(ViewList.read(write("b.csv", "model,gaze\na b.obj,,,\n"))).containsExactly(view);
  }

  @Test
  void namesTheLineOfABadView() throws IOException {
    Run.fovlight("bench", write("a.tsv", "model\tgaze\ngarden\t0,5,0,5\n"))
        .refusedWith("a.tsv:2", "gaze");
    Run.fovlight("bench", write("b.tsv", "model\nabsent.obj\n"))
        .refusedWith("b.tsv:2", "absent.obj");
    Run.fovlight("bench", write("c.tsv", "model\tgase\n")).refusedWith("c.tsv:1", "gase");
    Run.fovlight("bench", write("d.tsv", "")).refusedWith("d.tsv", "no views");
  }
}
