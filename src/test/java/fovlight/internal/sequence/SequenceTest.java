package fovlight.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.cli.Run;
import fovlight.internal.display.Eyebox;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.PngMetadata;
import fovlight.internal.image.Raster;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.ReplayWriter;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.View;
import fovlight.internal.testing.Child;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SequenceTest {
  @TempDir static Path inputs;
  @TempDir Path out;
  private static Path display;
  private static Path gaze;

  @BeforeAll
  static void renderWhole() throws IOException {
    display = Tiny.display(inputs);
    gaze = Files.writeString(inputs.resolve("gaze.csv"), "time,x,y\n50,0,0.5\n54,1,0\n");
    Run.fovlight(orrery(inputs.resolve("whole"), "0:4")).succeeded();
  }

  private static Object[] orrery(Path folder, String frames, Object... more) {
    Object[] common = {
      "render", "orrery", "--display", display, "--gaze-file", gaze, "--fps=1", "--frames", frames
    };
    return Stream.of(common, new Object[] {"-o", folder.resolve("f-%04d.png")}, more)
        .flatMap(Arrays::stream)
        .toArray();
  }

  private static Path whole(int frame) {
    return inputs.resolve("whole/f-000" + frame + ".png");
  }

  private void assertEqualsWhole() {
    for (int frame = 0; frame <= 4; frame++) {
      assertThat(out.resolve(whole(frame).getFileName())).hasSameBinaryContentAs(whole(frame));
    }
  }

  @Test
  void aFrameIsTheStillOfItsTimeAndGaze() {
    Path still = out.resolve("still.png");
    Run.fovlight(
            "render", "orrery", "--display", display, "--time=3", "--gaze=0.75,0.125", "-o", still)
        .succeeded();
    assertThat(PictureFile.read(whole(3)))
        .isEqualTo(PictureFile.read(still))
        .isNotEqualTo(PictureFile.read(whole(2)));
    assertThat(PngMetadata.read(whole(3)).orElseThrow()).containsEntry("Gaze", "0.75,0.125");
  }

  @Test
  void shardsMakeTheWholeAndLeaveEachOthersScratchAlone() throws IOException {
    Files.createFile(out.resolve(".f-0000.png.0123abcd.part"));
    Files.createFile(out.resolve(".f-0001.png.0123abcd.part"));
    Run.fovlight(orrery(out, "0:4", "--shard=2/2")).succeeded();
    assertThat(Tiny.names(out))
        .containsExactly(".f-0000.png.0123abcd.part", "f-0001.png", "f-0003.png");
    Run.fovlight(orrery(out, "0:4", "--shard=1/2")).succeeded();
    assertThat(Tiny.names(out)).hasSize(5);
    assertEqualsWhole();
    assertThat(FrameRange.parse("3:9").shard("0/3").numbers()).containsExactly(5, 8);
    assertThat(FrameRange.parse("3:4").shard("3/3").numbers()).isEmpty();
  }

  @Test
  void aSecondRunRendersOnlyWhatIsMissingCutShortOrChanged() throws IOException {
    for (int frame = 0; frame <= 3; frame++) {
      Files.copy(whole(frame), out.resolve(whole(frame).getFileName()));
    }
    Files.write(out.resolve("f-0001.png"), Arrays.copyOf(Files.readAllBytes(whole(1)), 2000));
    Path stats = out.resolve("stats.json");
    assertThat(Run.fovlight(orrery(out, "0:4", "--stats", stats)).succeeded().out())
        .contains("2 rendered, 3 kept");
    assertEqualsWhole();
    JsonNode json = new ObjectMapper().readTree(stats.toFile());
    assertThat(json.get("frames_kept").asInt()).isEqualTo(3);
    assertThat(json.get("rays_full").asInt()).isEqualTo(480 * 240);
    Run changed = Run.fovlight(orrery(out, "0:1", "--quality=2", "--left-eye")).succeeded();
    assertThat(changed.err()).contains("replacing 2 frames with a different gaze, quality");
  }

  @Test
  void aReplaysExportResumesAndNoticesAMovedEye() throws IOException {
    Path frames = out.resolve("frames");
    Object[] command = {
      "live",
      "orrery",
      "--display",
      display,
      "--replay",
      out.resolve("run.csv"),
      "--frames=1:3",
      "-o",
      frames + "/%d.png"
    };
    saveReplay(0);
    assertThat(Run.fovlight(command).succeeded().out()).startsWith("3 frames written");
    assertThat(PngMetadata.read(frames.resolve("2.png")).orElseThrow())
        .containsEntry("Shown", "0.5");
    byte[] lost = Files.readAllBytes(frames.resolve("2.png"));
    Files.delete(frames.resolve("2.png"));
    assertThat(Run.fovlight(command).succeeded().out()).contains("1 frame written", "2 kept");
    assertThat(frames.resolve("2.png")).hasBinaryContent(lost);

    saveReplay(1.5);
    assertThat(Run.fovlight(command).succeeded().err())
        .contains("replacing 1 frame with a different eye position");
  }

  @Test
  void aReplayOfAnEarlierGenerationSaysThatItsPicturesDiffer() throws IOException {
    saveReplay(0);
    Path file = out.resolve("run.csv");
    Object[] command = {
      "live",
      "orrery",
      "--display",
      display,
      "--replay",
      file,
      "--frames=0:1",
      "-o",
      out + "/%d.png"
    };
    assertThat(Run.fovlight(command).succeeded().err()).doesNotContain("generation");

    Files.writeString(file, Files.readString(file).replace("method_generation", "unknown"));

    assertThat(Run.fovlight(command).succeeded().err()).containsOnlyOnce("from what was shown");
  }

  private void saveReplay(double lastEyeXMm) {
    View view = new View(new Vector3d(0, 0, 300), new Vector3d());
    FrameRequest request = FrameRequest.still(view, Method.FOVEATED, EyeState.at(0.5, 0.5));
    Replay.Origin origin = new Replay.Origin(Map.of(), false, "", "", "");
    try (ReplayWriter writer = new ReplayWriter(out.resolve("run.csv"), origin)) {
      for (int frame = 0; frame <= 3; frame++) {
        writer.add(
            frame / 4.0,
            frame / 4.0,
            request.withEyebox(new Eyebox(frame == 3 ? lastEyeXMm : 0, 0, 300)));
      }
    }
  }

  @Test
  void aLongRangeFindsItsFilesByListingTheFolder() throws IOException {
    for (String name :
        List.of(
            "f-0007.png",
            "f-9999999.png",
            "f-08.png",
            "f-00009.png",
            "g-0010.png",
            "f-0011-panel2.png",
            "f-.png",
            "f-0002.png")) {
      Files.createFile(out.resolve(name));
    }
    FramePattern pattern = FramePattern.parse(out.resolve("f-%04d.png"));
    FrameRange range = FrameRange.parse("3:9999999");

    assertThat(range.numbers().filter(pattern.mayExist(range, false)))
        .containsExactly(7, 9_999_999);
    assertThat(range.numbers().filter(pattern.mayExist(range, true))).containsExactly(11);
  }

  @Test
  void deepFramesResumeAndANewBitDepthIsNoticed() throws IOException {
    Object[] command = orrery(out, "1:2", "--per-panel");
    command[10] = out.resolve("f-%d.EXR");
    Run.fovlight(command).succeeded();
    Path panel = out.resolve("f-2-panel3.EXR");
    byte[] whole = Files.readAllBytes(panel);
    Files.write(panel, Arrays.copyOf(whole, whole.length - 1));
    assertThat(Run.fovlight(command).succeeded().out()).contains("1 rendered, 1 kept");
    assertThat(panel).hasBinaryContent(whole);
    assertThat(CanvasFile.metadata(panel).orElseThrow())
        .containsEntry("Scene", "orrery")
        .containsEntry("Time", "2.0");

    Files.copy(whole(0), out.resolve("f-0000.png"));
    Object[] deep = orrery(out, "0", "--bit-depth=16");
    assertThat(Run.fovlight(deep).succeeded().err()).contains("with a different bit depth");
    assertThat(Run.fovlight(deep).succeeded().out()).contains("0 rendered, 1 kept");
  }

  @Test
  void aChangeInAFileThatTheModelNamesIsNoticed() throws IOException {
    Path model =
        Files.writeString(
            out.resolve("m.obj"), "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n");
    Files.writeString(out.resolve("m.mtl"), "newmtl a\nKd 1 0 0\n");
    Path own = Tiny.display(out);
    Object[] command = {"render", model, "--display", own, "--frames=7", "-o", out + "/%d.png"};
    Run.fovlight(command).succeeded();
    assertThat(Run.fovlight(command).out()).contains("0 rendered, 1 kept");
    Files.writeString(out.resolve("m.mtl"), "newmtl a\nKd 0 1 0\n");
    Files.writeString(own, SmallDisplay.TOML.replace("0.12", "0.1"));
    assertThat(Run.fovlight(command).succeeded().err()).contains("different display, scene");
  }

  @Test
  void aKilledRunOnTwoDevicesGoesOn() throws Exception {
    ProcessBuilder builder = Tiny.process(orrery(out, "0:9999", "--all-devices"));
    builder.environment().put("POCL_DEVICES", "pthread pthread");
    try (Child child = new Child(builder, inputs)) {
      child.await("a frame", () -> Files.exists(out.resolve("f-0003.png")));
    }
    assertThat(Run.fovlight(orrery(out, "0:4")).succeeded().out()).doesNotContain(" 0 kept");
    for (String name : Tiny.names(out)) {
      assertThat(name.endsWith(".part") || PictureFile.read(out.resolve(name)).widthPx() == 480)
          .isTrue();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriteThatFailsHalfwayLosesNothing() throws Exception {
    for (int frame = 0; frame <= 4; frame++) {
      Files.copy(whole(frame), out.resolve(whole(frame).getFileName()));
    }
    // A limit on file size fails a write as a full disk does. It is set once the kernels are built.
    Path first = out.resolve("f-0005.png");
    try (Child child = new Child(Tiny.process(orrery(out, "0:9999")), inputs)) {
      child.await("a frame", () -> Files.exists(first));
      Process limit =
          new ProcessBuilder("prlimit", "--fsize=4096", "--pid=" + child.process().pid()).start();
      assertThat(limit.waitFor()).isZero();
      child.finish().refusedWith("cannot write", "Finished frames are kept");
    }
    assertEqualsWhole();
    assertThat(Tiny.names(out)).allMatch(name -> PngMetadata.read(out.resolve(name)).isPresent());
  }

  @Test
  void eachPanelIsTurnedAsItsMonitorTakesIt() throws IOException {
    Path turned =
        Files.writeString(
            out.resolve("turned.toml"),
            SmallDisplay.TOML
                .replace("[-8, 0]", "[-8, 0], orientation_deg = 180")
                .replace("[0, 0]", "[0, 0], orientation_deg = 90")
                .replace("[8, 0]", "[8, 0], orientation_deg = 270"));
    Object[] command = orrery(out, "2:2", "--per-panel");
    command[3] = turned;
    Run.fovlight(command).succeeded();
    Raster canvas = PictureFile.read(whole(2));
    Raster left = PictureFile.read(out.resolve("f-0002-panel1.png"));
    Raster middle = PictureFile.read(out.resolve("f-0002-panel2.png"));
    Raster right = PictureFile.read(out.resolve("f-0002-panel3.png"));
    for (int y = 0; y < 240; y += 3) {
      for (int x = 0; x < 160; x += 3) {
        assertThat(left.get(159 - x, 239 - y)).isEqualTo(canvas.get(x, y));
        assertThat(middle.get(239 - y, x)).isEqualTo(canvas.get(160 + x, y));
        assertThat(right.get(y, 159 - x)).isEqualTo(canvas.get(320 + x, y));
      }
    }
  }

  @Test
  void badOptionsAreRefused() {
    Run.fovlight(orrery(out, "5:2")).refusedWith("before the first");
    Run.fovlight(orrery(out, "0-9")).refusedWith("FIRST:LAST");
    Run.fovlight(orrery(out, "0:99999999")).refusedWith("limit");
    Run.fovlight(orrery(out, "0:1", "--shard=3/2")).refusedWith("I/N");
    Run.fovlight(orrery(out, "0:1", "--gaze=0,0")).refusedWith("not both");
    Run.fovlight(orrery(out, "0:1", "--repeat=2")).refusedWith("single frame");
    Run.fovlight(orrery(display, "0:1")).refusedWith("a folder is needed");
    Run.fovlight("render", "--frames=0:1", "-o", out + "/a.png").refusedWith("%04d");
    Run.fovlight("render", "--shard=1/2", "-o", out + "/a.png").refusedWith("needs --frames");
    Run.fovlight(orrery(out, "0:1", "--bit-depth=12")).refusedWith("8 or 16");
    Run.fovlight("render", "--bit-depth=8", "-o", out + "/a.exr").refusedWith("16-bit floats");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void timeLeftLeavesOutTheSlowFirstFrame() {
    StringWriter text = new StringWriter();
    AtomicLong clockNs = new AtomicLong();
    Progress progress = new Progress(new PrintWriter(text), false, clockNs::get);
    progress.begin(2000, 98);
    clockNs.set(60_000_000_000L);
    progress.frameDone();
    for (int frame = 0; frame < 5; frame++) {
      clockNs.addAndGet(2_000_000_000L);
      progress.frameDone();
    }
    assertThat(text.toString()).contains("104/2000  2.00 s a frame  1:03:12 left");
  }
}
