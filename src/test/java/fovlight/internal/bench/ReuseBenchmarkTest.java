package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReuseBenchmarkTest {
  private static final String DISPLAY =
      """
      version = 1
      barrier = { pitch_mm = 3.0, aperture_mm = 0.9, gap_mm = 60 }
      eyebox = { distance_mm = 300 }
      panel = [{ size_px = [320, 180], pixel_pitch_mm = 0.5 }]
      """;
  private static final String SCENE =
      """
      version = 1
      view = { from = [0, 0, 300], at = [0, 0, 0] }
      material = [{ name = "white", emission = 1 }]
      object = [{ shape = "box", size = 30, rotation_deg = [0, 20, 10], material = "white", repeat = { count = 5, step = [17, -9, -20] } }]
      """;

  @Test
  void bothRunsAreJudgedAfterTheLastSaccadeAndAtTheEnd(@TempDir Path folder) throws IOException {
    Path display = Files.writeString(folder.resolve("display.toml"), DISPLAY);
    Path scene = Files.writeString(folder.resolve("scene.toml"), SCENE);
    Path file = folder.resolve("reuse.json");

    Run run =
        Run.fovlight("bench", "reuse", scene, "--display", display, "--frames=28", "--json", file);

    assertThat(run.succeeded().out()).contains("after saccade (20)", "last frame (27)");
    JsonNode json = new ObjectMapper().readTree(file.toFile());
    JsonNode fresh = json.get("no_reuse");
    JsonNode reused = json.get("reuse");
    assertThat(json.get("speed_up").asDouble() * reused.get("frame_ms").asDouble())
        .isCloseTo(fresh.get("frame_ms").asDouble(), within(1e-6));
    assertThat(fresh.at("/after_saccade/fovea_db").asDouble()).isBetween(15.0, 99.0);
    assertThat(reused.at("/last_frame/fovea_db").asDouble())
        .isGreaterThan(fresh.at("/last_frame/fovea_db").asDouble());
    assertThat(reused.get("end_device_bytes")).isEqualTo(reused.get("start_device_bytes"));
  }

  @Test
  void badOptionsAreRefused() {
    Run.fovlight("bench", "reuse", "--frames=1").refusedWith("--frames");
    Run.fovlight("bench", "reuse", "--display=monitor").refusedWith("monitor");
  }
}
