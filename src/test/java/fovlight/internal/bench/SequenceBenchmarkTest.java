package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.cli.Run;
import fovlight.internal.gaze.file.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SequenceBenchmarkTest {
  @TempDir Path folder;
  @TempDir Path scratch;

  @Test
  void reportsEveryFigureAndLeavesNothing() throws IOException {
    Path display = Files.writeString(folder.resolve("small.toml"), SmallDisplay.TOML);
    Path file = folder.resolve("figures.json");
    Run run =
        Run.fovlight(
            "bench",
            "sequence",
            "orrery",
            "--display=" + display,
            "--frames=60",
            "--gaze-minutes=0.2",
            "--scratch=" + scratch,
            "--json=" + file);
    assertThat(run.succeeded().out()).contains("busy", "encoding", "heap", "table", "pldata");
    assertThat(run.err()).contains("60 rendered").doesNotContain("warning");
    assertThat(scratch).isEmptyDirectory();
    JsonNode json = new ObjectMapper().readTree(file.toFile());
    assertThat(json.at("/sequence/frames_timed").asInt()).isBetween(1, 54);
    assertThat(json.at("/sequence/frame_bytes").asInt()).isBetween(1000, 4 * 480 * 240);
    assertThat(json.at("/sequence/encoding_share").asDouble()).isPositive();
    assertThat(json.at("/sequence/cores_busy").asDouble()).isPositive();
    for (String form : new String[] {"table", "pldata"}) {
      JsonNode load = json.at("/gaze/" + form);
      assertThat(load.get("long_bytes").asDouble() / load.get("short_bytes").asDouble())
          .isCloseTo(10, within(0.3));
    }
  }

  @Test
  void theViewIsHandedOnAndAFailureLeavesNothing() {
    Run.fovlight("bench", "sequence", "--look-from=1,2,3", "--look-at=1,2,3", "--scratch", scratch)
        .refusedWith("two different points");
    Run.fovlight("bench", "sequence", "absent.obj", "--scratch", scratch).refusedWith("absent.obj");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void bothFormsHoldTheSameGaze() {
    for (GazeFiles form : GazeFiles.values()) {
      form.write(folder.resolve("gaze"), 2);
      Recording recording = Recording.read(folder.resolve("gaze"), null, warning -> {});
      assertThat(recording.endS() - recording.startS()).isBetween(2.0, 2.1);
      assertThat(recording.at(1001).orElseThrow().x())
          .isCloseTo(0.5 + 0.3 * Math.sin(1.9 * 1001), within(1e-12));
    }
  }
}
