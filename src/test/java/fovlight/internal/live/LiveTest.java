package fovlight.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import fovlight.internal.cli.Run;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.TextFiles;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import fovlight.internal.testing.SimulatedCapture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole command, on three dummy monitors of which the middle one is sideways. */
class LiveTest {
  private record Row(Map<String, String> cells) {
    double get(String column) {
      return Double.parseDouble(cells.get(column));
    }

    boolean is(String column, String text) {
      return cells.get(column).equals(text);
    }

    boolean looksAt(double x, double y) {
      return is("tracked", "1") && Math.hypot(get("gaze_x") - x, get("gaze_y") - y) < 1e-3;
    }
  }

  @TempDir Path folder;
  private Path display;
  private Path log;
  private DummyMonitors x;

  @BeforeEach
  void start() throws Exception {
    display =
        Files.writeString(folder.resolve("small.toml"), Rigs.toml("", "orientation_deg = 90", ""));
    log = folder.resolve("log.csv");
    x = new DummyMonitors(folder, "160x240", "240x160", "160x240", "800x600");
  }

  @AfterEach
  void stop() {
    if (x != null) {
      x.close();
    }
  }

  private Child live(Object... more) throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("live", "--display", display, "--log", log));
    arguments.addAll(List.of(more));
    return x.fovlight(arguments.toArray());
  }

  private List<Row> rows() {
    String text = Files.exists(log) ? TextFiles.read(log, 1 << 26) : "";
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    List<Row> rows = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      String[] names = lines.get(0).split(",", -1);
      String[] cells = lines.get(line).split(",", -1);
      assertThat(cells).hasSameSizeAs(names);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < names.length; i++) {
        row.put(names[i], cells[i]);
      }
      rows.add(new Row(row));
    }
    return rows;
  }

  private void awaitRow(Child child, String what, Predicate<Row> wanted) throws Exception {
    int before = rows().size();
    child.await(what, () -> rows().stream().skip(before).anyMatch(wanted));
  }

  private void assertLogIsWhole(Run run) throws Exception {
    assertThat(Files.readString(log)).endsWith("\n");
    assertThat(run.out()).startsWith(rows().size() + " frames in ");
    assertThat(run.err()).doesNotContain("Exception");
  }

  @Test
  void thePanelsShowTheOfflineRenderAndEscapeEnds() throws Exception {
    Path png = folder.resolve("offline.png");
    Run.fovlight("render", "focus-chart", "--display", display, "--gaze", "0.3,0.6", "-o", png)
        .succeeded();
    Raster offline = PictureFile.read(png);
    List<Raster> expected =
        List.of(Rigs.panel(offline, 0, 0), Rigs.panel(offline, 1, 1), Rigs.panel(offline, 2, 0));
    Files.writeString(log, "the last participant");
    try (Child child = live("focus-chart", "--gaze", "0.3,0.6", "--no-reuse")) {
      child.await("the render", () -> x.screenshot().subList(0, 3).equals(expected));
      x.press("p");
      child.awaitText("saved");
      assertThat(PictureFile.read(folder.resolve("fovlight-0001.png"))).isEqualTo(offline);
      for (List<String> keys :
          List.of(
              List.of("w", "Home"), List.of("Up", "Home"), List.of("r", "r"), List.of("t", "t"))) {
        x.press(keys.get(0));
        child.await("a change", () -> !x.screenshot().subList(0, 3).equals(expected));
        x.press(keys.get(1));
        child.await("the render again", () -> x.screenshot().subList(0, 3).equals(expected));
      }
      x.press("m");
      awaitRow(child, "another method", row -> row.is("method", "paper"));
      x.press("Escape");
      assertLogIsWhole(child.finish().succeeded());
    }
    assertThat(folder.resolve("log.backup-1.csv")).hasContent("the last participant");
  }

  @Test
  void anUnpluggedMonitorEndsAMovingScene() throws Exception {
    try (Child child = live("orrery")) {
      awaitRow(child, "a frame", row -> true);
      Raster first = x.screenshot().get(1);
      child.await("motion", () -> !x.screenshot().get(1).equals(first));
      x.run("xrandr", "--output", "DUMMY2", "--off");
      Run run = child.finish();
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("DUMMY2", "unplugged");
      assertLogIsWhole(run);
    }
    String before = Files.readString(log);
    try (Child child = live()) {
      child.finish().refusedWith("panel 3 needs a monitor of 160 x 240");
    }
    assertThat(log).hasContent(before);
  }

  @Test
  void inThePreviewTheMouseLooksAndTheWheelFocuses() throws Exception {
    x.run("xrandr", "--output", "DUMMY3", "--primary");
    try (Child child = live("focus-chart", "--preview", "--no-reuse")) {
      awaitRow(child, "a frame", row -> true);
      // The picture fills the window's width, 720 pixels, and is half as high.
      x.run(
          "xdotool",
          "search",
          "--name",
          "preview",
          "windowfocus",
          "mousemove",
          "-w",
          "%1",
          180,
          90);
      awaitRow(
          child, "the mouse", r -> Math.hypot(r.get("gaze_x") - .25, r.get("gaze_y") - .75) < .02);
      x.press("p");
      child.awaitText("0001-retina.png");
      x.run("xdotool", "click", "--repeat", 12, "--delay", 1, 4);
      x.press("p");
      child.awaitText("0002-retina.png");
      assertThat(PictureFile.read(folder.resolve("fovlight-0002.png")))
          .isEqualTo(PictureFile.read(folder.resolve("fovlight-0001.png")));
      assertThat(PictureFile.read(folder.resolve("fovlight-0002-retina.png")))
          .isNotEqualTo(PictureFile.read(folder.resolve("fovlight-0001-retina.png")));
    }
  }

  private void drop(Path file) {
    String window = new String(x.run("xdotool", "search", "--name", "preview"), UTF_8).strip();
    x.run(
        "/usr/bin/python3", Path.of("src/test/python/drop_file.py").toAbsolutePath(), window, file);
  }

  @Test
  void thePreviewOpensADroppedModelShowsFullBesideItAndPans() throws Exception {
    Files.writeString(folder.resolve("red.mtl"), "newmtl red\nKd 0 0 0\nKe 1 0 0\n");
    Path model =
        Files.writeString(
            folder.resolve("a wall.obj"),
            "mtllib red.mtl\nusemtl red\nv -2 -1 0\nv 2 -1 0\nv 2 1 0\nv -2 1 0\nf 1 2 3 4\n");
    x.run("xrandr", "--output", "DUMMY3", "--primary");
    try (Child child = live("focus-chart", "--preview")) {
      awaitRow(child, "a frame", row -> true);
      x.run("xdotool", "search", "--name", "preview", "windowfocus", "windowmove", 560, 0);
      drop(Files.writeString(folder.resolve("broken.toml"), "[[object"));
      child.awaitText("not opened: " + folder.resolve("broken.toml"));
      drop(model);
      // The picture is 720 x 360, and F halves it.
      child.await("the wall", () -> isRed(360, 75));
      x.press("f");
      child.await("two walls", () -> !isRed(360, 75) && isRed(180, 180) && isRed(540, 180));
      x.run("xdotool", "mousemove", 600, 180, "mousedown", 3, "mousemove", 1260, 180, "mouseup", 3);
      child.await("no wall", () -> !isRed(180, 180) && !isRed(540, 180));
      x.press("Escape");
      assertLogIsWhole(child.finish().succeeded());
    }
    Path replay = folder.resolve("replay.csv");
    try (Child child = live("focus-chart", "--preview", "--save-replay", replay)) {
      child.awaitText("Keys");
      drop(model);
      child.awaitText("can hold only one scene");
    }
  }

  private boolean isRed(int column, int row) {
    int pixel = x.screenshot().get(3).get(column, row);
    return Raster.channel(pixel, 0) > 200 && Raster.channel(pixel, 1) < 20;
  }

  @Test
  void gazeFollowsCaptureThroughEverythingAndCtrlCEnds() throws Exception {
    try (SimulatedCapture capture = new SimulatedCapture(folder)) {
      capture.tell("'running': false, 'look': [0.3, 0.6], 'size_mm': [240, 120]");
      List<Object> options = new ArrayList<>(List.of("focus-chart", "--pupil", capture.address()));
      options.addAll(List.of("--surface", "screen", "--record", "trial", "--target-fps", 8));
      Path replay = folder.resolve("replay.csv");
      options.addAll(List.of("--follow-head", "--trust-eye", 2, "--save-replay", replay));
      try (Child child = live(options.toArray())) {
        child.awaitText("gaze lost, sampling evenly: nothing answers");
        capture.tell("'running': true");
        awaitRow(child, "gaze", row -> row.looksAt(0.3, 0.6) && row.is("pupil_mm", "4.50"));
        capture.tell("'look': [0.5, 0.5], 'eye_mm': [31, 0, 310]");
        awaitRow(
            child,
            "the head",
            row -> row.is("eye_trusted", "1") && Math.abs(row.get("eye_x_mm") - 30) < 0.1);
        while (rows().stream().noneMatch(row -> row.is("state", "blink"))) {
          capture.tell("'do': 'blink'");
          awaitRow(child, "a frame", row -> true);
        }
        capture.tell("'do': 'garbage'");
        capture.tell("'flood': 300, 'look': [0.7, 0.4]");
        for (int i = 0; i < 8; i++) {
          awaitRow(child, "gaze in a flood", row -> row.looksAt(0.7, 0.4));
        }
        capture.tell("'flood': 0, 'look': [0.6, 0.7]");
        awaitRow(child, "gaze after it", row -> row.looksAt(0.6, 0.7));
        assertNeverAFrameBehind(capture);

        capture.tell("'doubtful': 1");
        child.awaitText("low confidence");
        capture.tell("'doubtful': 0.25, 'look': [0.2, 0.8], 'do': 'restart'");
        awaitRow(child, "gaze after a restart", row -> row.looksAt(0.2, 0.8));
        capture.tell("'silent': true");
        awaitRow(child, "even sampling", row -> row.is("tracked", "0"));

        x.run("sh", "-c", "kill -INT " + child.process().pid());
        assertLogIsWhole(child.finish().succeeded());
      }
      assertThat(Replay.read(replay, warning -> {}).frames())
          .hasSameSizeAs(rows())
          .anyMatch(frame -> frame.request().pupil() != null)
          .anyMatch(frame -> !frame.request().gaze().tracked());
      // Decoy surfaces and doubtful samples all point at the bottom edge.
      assertThat(rows()).allMatch(row -> row.get("gaze_y") > 0.39 && row.get("latency_ms") > 0);
      assertThat(capture.reports("request"))
          .map(report -> report.get("request").asText())
          .containsExactly("R trial", "R trial", "r");
    }
  }

  /** Each frame has a sample no older than the newest that was sent before the frame before. */
  private void assertNeverAFrameBehind(SimulatedCapture capture) {
    List<Row> rows = rows().stream().dropWhile(row -> row.is("tracked", "0")).toList();
    List<JsonNode> sent = capture.reports("sent");
    for (int i = 1; i < rows.size(); i++) {
      Row row = rows.get(i);
      double beforeS = rows.get(i - 1).get("pupil_time_s");
      double newestS =
          sent.stream()
              .filter(message -> message.get("sent").asDouble() < beforeS)
              .mapToDouble(message -> message.get("newest").asDouble())
              .max()
              .orElseThrow();
      double usedS = row.get("pupil_time_s") - row.get("sample_age_ms") / 1000;
      if (!row.is("state", "blink")) {
        assertThat(usedS).as("%s", row).isGreaterThan(newestS - 0.004);
      }
      if (row.is("tracked", "1")) {
        assertThat(row.get("latency_ms") - row.get("sample_age_ms") - row.get("frame_ms"))
            .isGreaterThanOrEqualTo(row.get("swap_ms") - 0.05);
      }
    }
    assertThat(rows).hasSizeGreaterThan(10);
  }
}
