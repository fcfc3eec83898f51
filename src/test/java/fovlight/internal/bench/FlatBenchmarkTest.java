package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlatBenchmarkTest {
  @TempDir Path folder;

  @Test
  void everyMethodIsMeasuredAgainstItsOwnFullFrame() throws IOException {
    Path display =
        Files.writeString(
            folder.resolve("small.toml"),
            "version = 1\ntype = 'flat'\neyebox.distance_mm = 600\npanel = [{ size_px = [480, 24], pixel_pitch_mm = 1.5 }]");
    Path views = Files.writeString(folder.resolve("views.tsv"), "model\nfocus-chart\n");
    Path json = Files.writeString(folder.resolve("flat.json"), "earlier figures");
    Run run =
        Run.fovlight("bench", "flat", views, "--display", display, "--repeat", 0, "--json", json)
            .succeeded();

    assertThat(run.out())
        .contains("the paper's: 2.0", "the paper's: 3.7", "the paper's: 2.9", "the paper's: 1.5");
    assertThat(folder.resolve("flat.backup-1.json")).hasContent("earlier figures");
    assertThat(folder.resolve("flat.backup-2.json")).doesNotExist();
    JsonNode results = new ObjectMapper().readTree(json.toFile()).get("results");
    assertThat(results.findValuesAsText("method").stream().distinct())
        .containsExactly("resolution", "hybrid", "blur", "occlusion", "terrain", "relief");
    for (JsonNode result : results) {
      double fullMs = result.at("/full/frame_ms").asDouble();
      assertThat(result.get("speed_up").asDouble())
          .isEqualTo(fullMs / result.at("/frame/frame_ms").asDouble());
      assertThat(result.at("/full/rays_traced").asInt()).isEqualTo(480 * 24);
      assertThat(result.at("/full/stages_ms").has("occlusion"))
          .isEqualTo(result.get("method").asText().equals("occlusion"));
    }
  }
}
