package fovlight.internal.live.replay;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.cli.Run;
import fovlight.internal.display.Eyebox;
import fovlight.internal.gaze.file.Recording;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;
import fovlight.internal.live.replay.Replay.Cue;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.scene.View;
import fovlight.internal.sequence.FrameRange;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayFileTest {
  private static final Replay.Origin ORIGIN =
      new Replay.Origin(
          Map.of("scene", "/a b,c;d/\"é日\"&=%+\n.toml", "flag", ""), true, "x1e5", "x2", "=a, b");

  @TempDir Path folder;
  private final Random random = new Random(6);
  private final List<Cue> cues = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Path file;
  private String text;

  @BeforeEach
  void record() throws Exception {
    file = folder.resolve("run.csv");
    try (ReplayWriter writer = new ReplayWriter(file, ORIGIN)) {
      for (int frame = 0; frame < 6; frame++) {
        cues.add(new Cue(frame, frame / 7.0 + 0.01, request(frame)));
        writer.add(frame / 7.0, cues.get(frame).shownS(), cues.get(frame).request());
      }
    }
    text = Files.readString(file);
  }

  private FrameRequest request(int frame) {
    boolean odd = frame % 2 == 1;
    return new FrameRequest(
        new View(
            new Vector3d(any(), -0.0, 1e9 * any()), new Vector3d(1e-200 * any(), any(), -any())),
        any(),
        new MethodSettings(
            List.of(Method.values()).get(frame % Method.values().length),
            1 + any(),
            odd
                ? PeripherySettings.NONE
                : new PeripherySettings(
                    new FovealWindow(any(), any(), any()),
                    Map.of(
                        List.of(PeripheralLod.values()).get(frame / 2),
                        1.0,
                        PeripheralLod.RELIEF,
                        10 + any()),
                    frame == 2,
                    frame == 4,
                    new Blur(any(), any()))),
        new EyeState(any(), any(), 3 + any(), any(), frame != 3, odd),
        new Eyebox(-any(), any(), 300 + any()),
        odd ? new FrameRequest.PupilPosition(any(), -any(), any()) : null,
        frame < 4 ? new Reuse(frame % 3 == 0, random.nextInt(1 << 29)) : null);
  }

  private double any() {
    return random.nextDouble();
  }

  private Replay read(byte[] bytes) {
    return ReplayReader.read(
        "run.csv", new Table("run.csv", new ByteArrayInputStream(bytes)), warnings::add);
  }

  private Replay read(String content) {
    return read(content.getBytes(UTF_8));
  }

  @Test
  void everyBitComesBackAlsoFromASpreadsheet() {
    Replay written = new Replay("run.csv", ORIGIN, cues);
    assertThat(read(text)).isEqualTo(written);
    String german = text.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2");
    assertThat(read(("Versuch 3\n\n" + german).replace("\n", "\r\n").getBytes(UTF_16)))
        .isEqualTo(written);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFileCutAnywhereKeepsItsWholeRows() {
    int lastRow = text.lastIndexOf('\n', text.length() - 2) + 1;
    for (int end = lastRow + 1; end < text.length() - 1; end++) {
      warnings.clear();
      assertThat(read(text.substring(0, end)).frames()).isEqualTo(cues.subList(0, 5));
      assertThat(warnings).containsExactly("run.csv:7: the row is cut short, and is left out");
    }
    assertThat(read(text.strip()).frames()).isEqualTo(cues);
    assertThat(read(text + "\0".repeat(500)).frames()).isEqualTo(cues);
  }

  @Test
  void aFileFromBeforeReuseHasNone() {
    String older = text.replace("restart,refinement_rays", "a,b").replace(",2\n", ",1\n");
    assertThat(read(older).frames())
        .map(Cue::request)
        .isEqualTo(cues.stream().map(cue -> cue.request().withReuse(null)).toList());
  }

  @Test
  void chosenFramesKeepThoseBeforeThem() {
    Replay chosen = read(text).only(new FrameRange(2, 4, 1)).changed(r -> r.withQuality(3));
    for (int frame = 0; frame <= 4; frame++) {
      assertThat(chosen.cue(frame).request()).isEqualTo(cues.get(frame).request().withQuality(3));
    }
  }

  @Test
  void itIsAlsoAGazeFile() {
    Recording gaze = Recording.read(file, null, warnings::add);
    EyeState recorded = cues.get(2).request().gaze();
    assertThat(gaze.at(2 / 7.0)).contains(new Vector2d(recorded.x(), recorded.y()));
    assertThat(warnings).isEmpty();
  }

  @Test
  void faultsAreNamed() {
    List<String> lines = text.lines().toList();
    Map.of(
            text.replace(",2\n", ",3\n"),
            "run.csv:2: replay_version is 3",
            text.replace("pupil_mm", "pupil"),
            "no column pupil_mm",
            text.replace("paper", "papier"),
            "run.csv:3: method must be one of",
            text + text,
            "run.csv:9: shown_s goes back",
            text.replace(lines.get(2), "1,0.1"),
            "run.csv:3: '1,0.1' has no replay_version",
            text.replace("flag=", "flåg="),
            "options must be plain ASCII",
            lines.get(0),
            "holds no frames",
            "time_s,gaze_x,gaze_y\n0,0,0\n",
            "not a file from 'live --save-replay'")
        .forEach(
            (content, words) ->
                assertThatThrownBy(() -> read(content))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(words));
  }

  @Test
  void damageGivesUsableFramesOrAMessage() {
    List<String> odd =
        List.of(
            "",
            "-1",
            "0",
            "1e999",
            "1e-999",
            "nan",
            "%",
            "\"",
            "\n",
            ",",
            "\0",
            "x",
            "9".repeat(70));
    var cells = Pattern.compile("[^,\n]+").matcher(text).results().toList();
    int accepted = 0;
    for (int round = 0; round < 2000; round++) {
      var cell = cells.get(random.nextInt(cells.size()));
      String other = odd.get(random.nextInt(odd.size()));
      byte[] bytes =
          (text.substring(0, cell.start()) + other + text.substring(cell.end())).getBytes(UTF_8);
      if (round % 3 == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        bytes = Arrays.copyOf(bytes, bytes.length - random.nextInt(900));
      }
      try {
        List<Cue> frames = read(bytes).frames();
        assertThat(frames.toString()).doesNotContain("NaN", "Infinity");
        assertThat(frames).allMatch(f -> f.request().view().displayToScene(300).isFinite());
        accepted++;
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("run.csv:");
      }
    }
    assertThat(accepted).isBetween(100, 1900);
  }

  @Test
  void optionsThatMakeNoSenseTogetherAreRefused() throws Exception {
    Run.fovlight("live", "--loop").refusedWith("--loop needs --replay");
    Run.fovlight("live", "--replay", file, "--pupil", "127.0.0.1:1").refusedWith("--pupil cannot");
    Run.fovlight("live", "--replay", file, "-o", "f%d.png", "--preview").refusedWith("no window");
    Run.fovlight("live", "--replay", file, "--log", file).refusedWith("would replace an input");
    Files.writeString(file, text.replace("flag=", "log=a.csv"));
    Run.fovlight("live", "garden", "--replay", file).refusedWith("in its options", "--log");
  }

  @Test
  void filesThatMovedAreFoundBesideTheReplay() throws Exception {
    Map<String, String> options = Map.of("display", "C:\\lab\\rig.toml", "up", "z");
    Replay replay =
        new Replay(file.toString(), new Replay.Origin(options, false, "", "", ""), cues);
    assertThatThrownBy(() -> replay.options(Map.of())).hasMessageContaining("its display, C:");
    assertThat(replay.options(Map.of("display", "monitor")))
        .isEqualTo(Map.of("display", "monitor", "up", "z"));
    Path moved = Files.createFile(folder.resolve("rig.toml"));
    assertThat(replay.options(Map.of())).containsEntry("display", moved.toString());
  }
}
