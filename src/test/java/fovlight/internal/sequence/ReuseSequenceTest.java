package fovlight.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import fovlight.internal.display.LookingGlasses;
import fovlight.internal.image.PictureFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a sequence with reuse is cut up, it has the pixels of one whole run. */
class ReuseSequenceTest {
  private static final String SCENE =
      """
      version = 1
      %s
      material = [{ name = "checks", pattern = "checker", count = 9, emission = 1 }]
      object = [{ shape = "box", size = 30, position = [0, -15, -60], rotation_deg = [0, 20, 10], material = "checks" }]
      """;
  private static final String STILL = "view = { from = [0, 0, 300], at = [0, 0, 0] }";
  private static final String WALK =
      "camera = [{ time_s = 0, from = [0, 0, 300], at = [0, 0, 0] },"
          + " { time_s = 200, from = [40, 0, 300], at = [20, 0, 0] }]";
  private static final String PANEL = "panel = [{ size_px = [96, 64], pixel_pitch_mm = 0.3 }]\n";
  private static final String HEAD = "version = 1\neyebox = { distance_mm = 300 }\n" + PANEL;
  private static final String BARRIER =
      HEAD + "barrier = { pitch_mm = 2.244, aperture_mm = 0.7, gap_mm = 57 }";

  /** It rests for long enough that a still picture settles. */
  private static final String GAZE =
      "time,x,y\n0,0.1,0.5\n1,0.2,0.5\n2,0.3,0.5\n58,0.3,0.5\n70,0.9,0.2\n";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("gaze.csv"), GAZE);
    Files.writeString(folder.resolve("still.toml"), SCENE.formatted(STILL));
    Files.writeString(folder.resolve("walk.toml"), SCENE.formatted(WALK));
    Files.writeString(folder.resolve("barrier.toml"), BARRIER);
    Files.writeString(folder.resolve("flat.toml"), "type = 'flat'\n" + HEAD);
    Files.writeString(folder.resolve("glass.json"), LookingGlasses.sized(96, 64));
  }

  private Run render(String scene, String display, String frames, Object... more) {
    Object[] inputs = {"render", folder.resolve(scene), "--display", folder.resolve(display)};
    Object[] times = {"--gaze-file", folder.resolve("gaze.csv"), "--fps=1", "--frames", frames};
    return Run.fovlight(Stream.of(inputs, times, more).flatMap(Arrays::stream).toArray());
  }

  private String into(String name) {
    return "--output=" + folder.resolve(name).resolve("%d.png");
  }

  @ParameterizedTest
  @CsvSource({
    "still.toml, barrier.toml",
    "walk.toml, barrier.toml",
    "still.toml, flat.toml",
    "walk.toml, flat.toml",
    "still.toml, glass.json"
  })
  void lateRangesShardsAndResumedRunsEqualTheWhole(String scene, String display)
      throws IOException {
    Run whole = render(scene, display, "0:67", "--reuse", into("whole")).succeeded();
    assertThat(whole.err()).doesNotContain("catching up");
    Path parts = folder.resolve("parts");

    Run second = render(scene, display, "61:67", "--reuse", "--shard=2/2", into("parts"));
    assertThat(Tiny.names(parts)).containsExactly("64.png", "65.png", "66.png", "67.png");
    assertThat(second.succeeded().err().contains("catching up from frame 0"))
        .as("only a scene that moves restarts")
        .isEqualTo(scene.equals("still.toml"));
    Files.delete(parts.resolve("66.png"));
    assertThat(render(scene, display, "61:67", "--reuse", into("parts")).succeeded().out())
        .contains("4 rendered, 3 kept");

    assertThat(Tiny.names(parts)).hasSize(7);
    for (String name : Tiny.names(parts)) {
      assertThat(parts.resolve(name)).hasSameBinaryContentAs(folder.resolve("whole/" + name));
    }
  }

  @Test
  void aLateFrameOfAStillSceneIsNotAFreshOne() {
    render("still.toml", "barrier.toml", "40", "--reuse", into("reused")).succeeded();
    render("still.toml", "barrier.toml", "40", into("fresh")).succeeded();

    assertThat(PictureFile.read(folder.resolve("reused/40.png")))
        .isNotEqualTo(PictureFile.read(folder.resolve("fresh/40.png")));
  }

  @Test
  void anEarlierGazeOutdatesFramesUpToTheNextRestart() throws IOException {
    render("walk.toml", "barrier.toml", "62:65", "--reuse", into("out")).succeeded();
    Files.writeString(folder.resolve("gaze.csv"), GAZE.replace("1,0.2,", "1,0.8,"));

    Run again = render("walk.toml", "barrier.toml", "62:65", "--reuse", into("out")).succeeded();

    assertThat(again.err()).contains("replacing 2 frames with a different earlier frame");
    assertThat(render("walk.toml", "barrier.toml", "62:65", into("out")).succeeded().err())
        .contains("replacing 4 frames with a different use of --reuse");
  }

  @Test
  void framesThatAreOnlyTimedLeaveNoFilesAndCountNoCatchingUp() throws IOException {
    List<String> inputs = Tiny.names(folder);
    Path stats = Files.createDirectory(folder.resolve("out")).resolve("stats.json");

    render("still.toml", "barrier.toml", "5:7", "--reuse", "--stats", stats).succeeded();

    JsonNode json = new ObjectMapper().readTree(stats.toFile());
    double[] timesMs = new ObjectMapper().treeToValue(json.get("frame_times_ms"), double[].class);
    assertThat(timesMs).hasSize(3);
    assertThat(json.get("frame_ms").asDouble())
        .isPositive()
        .isCloseTo(Arrays.stream(timesMs).sum() / 3, within(1e-3));
    assertThat(Tiny.names(folder)).hasSize(inputs.size() + 1);
    render("still.toml", "barrier.toml", "5:7", "--reuse").refusedWith("--output", "--stats");
    Run.fovlight("render", "--stats", stats).refusedWith("--output");
    Run.fovlight("render", "--reuse", into("out")).refusedWith("--reuse needs --frames");
  }

  @Test
  void shardsTakeAlignedBlocksInTurn() {
    for (String frames : List.of("0:0", "3:9", "5:38", "8:31")) {
      FrameRange whole = FrameRange.parse(frames).inBlocksOf(4);
      for (int index = 1; index <= 3; index++) {
        int turn = index - 1;
        int[] expected =
            IntStream.rangeClosed(whole.first(), whole.last())
                .filter(frame -> (frame / 4 - whole.first() / 4) % 3 == turn)
                .toArray();
        FrameRange shard = whole.shard(index, 3);
        assertThat(shard.numbers().toArray()).containsExactly(expected);
        assertThat(IntStream.range(0, 50).filter(shard::contains).toArray()).isEqualTo(expected);
      }
    }
  }

  @Test
  void aSlurmJobRemembersItsBlocks() {
    FrameRange range = FrameRange.parse("3:200").inBlocksOf(64);
    FramePattern pattern = FramePattern.parse(folder.resolve("%d.png"));
    Path file = folder.resolve("job.toml");

    new JobRecord(range, pattern, 0, 2, List.of(), List.of(7L)).write(file);

    assertThat(JobRecord.read(file, folder).range()).isEqualTo(range);
  }
}
