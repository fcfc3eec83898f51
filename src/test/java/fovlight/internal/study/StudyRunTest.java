package fovlight.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import fovlight.internal.testing.SimulatedCapture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole command, on a dummy monitor. */
class StudyRunTest {
  private static final int KILLED = 137;

  @TempDir Path folder;
  private Path results;
  private Path scene;
  private DummyMonitors x;

  @BeforeEach
  void start() throws Exception {
    results = folder.resolve("results.csv");
    scene = Files.writeString(folder.resolve("checks.toml"), Studies.SCENE_TOML);
    x = new DummyMonitors(folder, "320x180");
  }

  @AfterEach
  void stop() {
    if (x != null) {
      x.close();
    }
  }

  private Object[] command(String protocol, String displayToml, Object... more) throws Exception {
    Path display = Files.writeString(folder.resolve("display.toml"), displayToml);
    List<Object> all = new ArrayList<>(List.of("study", "run", protocol, "--subject", "P1"));
    all.addAll(List.of("-o", results, "--display", display));
    all.addAll(List.of(more));
    return all.toArray();
  }

  /** Returns the analysis of the finished run. */
  private JsonNode killAndResume(int trials, Object[] command) throws Exception {
    long reported;
    try (Child child = x.fovlight(command)) {
      child.awaitText("trial 3 of " + trials + " saved");
      child.process().destroyForcibly();
      Run killed = child.finish();
      assertThat(killed.status()).isEqualTo(KILLED);
      reported = killed.err().lines().filter(line -> line.endsWith("saved")).count();
    }
    List<Map<String, String>> before = Studies.rows(results);
    assertThat(before.size()).isBetween((int) reported, trials - 1);
    try (Child child = x.fovlight(command)) {
      assertThat(child.finish().succeeded().err())
          .contains("resuming at trial " + (before.size() + 1));
    }
    List<Map<String, String>> after = Studies.rows(results);
    assertThat(after.subList(0, before.size())).isEqualTo(before);
    assertThat(after.stream().map(row -> Integer.valueOf(row.get("trial"))))
        .isEqualTo(IntStream.rangeClosed(1, trials).boxed().toList());
    assertThat(after).allMatch(row -> row.get("observer").equals("simulated"));
    Run analysis = Run.fovlight("study", "analyze", results, "--json").succeeded();
    return new ObjectMapper().readTree(analysis.out());
  }

  @Test
  void sunSurvivesAKill() throws Exception {
    Object[] command =
        command(
            "sun", Studies.LIGHT_FIELD_TOML, "--scene", scene, "--simulate", "--time-scale", 0.01);
    JsonNode means = killAndResume(42, command).at("/conditions");
    assertThat(means.at("/0/mean").asDouble()).as("full").isGreaterThan(90);
    assertThat(means.at("/2/mean").asDouble()).as("uniform").isLessThan(50);
    byte[] finished = Files.readAllBytes(results);
    assertThat(Run.fovlight(command).succeeded().out()).contains("42 of 42");
    assertThat(results).hasBinaryContent(finished);
  }

  @Test
  void swaffordSurvivesAKill() throws Exception {
    Object[] command =
        command(
            "swafford",
            Studies.MONITOR_TOML,
            "--block",
            "resolution=" + scene,
            "--simulate",
            "--time-scale",
            0);
    JsonNode json = killAndResume(81, command);
    assertThat(json.at("/levels/0/verdict").asText()).as("low").isEqualTo("seen");
    assertThat(json.at("/controls/3/correct").asInt()).as("equal pictures").isGreaterThan(1);
  }

  @Test
  void hussainSurvivesAKill() throws Exception {
    JsonNode json =
        killAndResume(
            90, command("hussain", Studies.MONITOR_TOML, "--simulate", "--time-scale", 0));
    // The observer counts in the picture, so this also checks the tables. A guess gets one in five.
    assertThat(json.at("/accuracy/sharp/mean").asDouble()).isGreaterThan(0.7);
  }

  /** The middle of the white pixels, if they are few enough to be a cross on grey. */
  private Optional<Vector2d> cross() {
    Raster shot = x.screenshot().get(0);
    Vector2d sum = new Vector2d();
    int count = 0;
    for (int at = 0; at < 320 * 180; at++) {
      int row = at / 320;
      if (shot.pixels().get(at) != shot.get(0, 0)) {
        sum.add((at % 320 + 0.5) / 320, 1 - (row + 0.5) / 180);
        count++;
      }
    }
    return count > 0 && count < 40 ? Optional.of(sum.div(count)) : Optional.empty();
  }

  private static List<String> labels(SimulatedCapture capture) {
    return capture.reports("forwarded").stream().map(r -> r.at("/fields/label").asText()).toList();
  }

  private void lookAtTheCross(Child child, SimulatedCapture capture, int trial) throws Exception {
    child.await("the cross", () -> cross().isPresent());
    Vector2d cross = cross().orElseThrow();
    capture.tell("'look': [" + cross.x + ", " + cross.y + "]");
    child.await(
        "the first picture",
        () ->
            labels(capture).stream().anyMatch(l -> l.startsWith("trial " + trial + " picture 1")));
  }

  /** Presses the key over and over, as it counts only once the question is up. */
  private void answer(Child child, int trial, String key) throws Exception {
    child.await(
        "the answer",
        () -> {
          x.press("9", key);
          return Studies.rows(results).size() == trial;
        });
  }

  @Test
  void keysAnswerAndTheTrackerChecksFixation() throws Exception {
    try (SimulatedCapture capture = new SimulatedCapture(folder)) {
      capture.tell("'look': [0.02, 0.5], 'doubtful': 0");
      Object[] command =
          command(
              "swafford",
              Studies.MONITOR_TOML,
              "--block=resolution=" + scene,
              "--time-scale=0.4",
              "--pupil=" + capture.address(),
              "--record=pilot");
      try (Child child = x.fovlight(command)) {
        child.awaitText("showing the instructions");
        Run.fovlight(command).refusedWith("another run is writing to it");
        x.press("space");
        lookAtTheCross(child, capture, 1);
        answer(child, 1, "2");
        lookAtTheCross(child, capture, 2);
        capture.tell("'look': [0.02, 0.5]");
        answer(child, 2, "s");
        x.press("Escape");
        assertThat(child.finish().succeeded().out()).contains("2 of 81", "resumes");
      }
      List<Map<String, String>> rows = Studies.rows(results);
      assertThat(rows.get(0)).containsEntry("answer", "second").containsEntry("observer", "person");
      assertThat(rows.get(0)).containsEntry("void", "");
      assertThat(rows.get(1)).containsEntry("answer", "same");
      assertThat(rows.get(1)).containsEntry("void", "gaze left the cross");
      for (String column : List.of("first_ms", "second_ms")) {
        assertThat(Double.valueOf(rows.get(0).get(column))).isGreaterThan(400);
      }
      assertThat(Double.valueOf(rows.get(0).get("reaction_ms"))).isPositive();
      assertThat(labels(capture))
          .containsSubsequence(
              "study start: swafford, subject P1",
              "trial 1 picture 2: " + rows.get(0).get("condition"),
              "trial 1 answer: second",
              "trial 2 answer: same, void: gaze left the cross",
              "study stopped: Escape");
      assertThat(capture.reports("request").stream().map(r -> r.get("request").asText()))
          .containsExactly("R pilot", "r");
    }
  }
}
