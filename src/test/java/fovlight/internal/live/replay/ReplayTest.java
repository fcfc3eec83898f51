package fovlight.internal.live.replay;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.io.TextFiles;
import fovlight.internal.live.Rigs;
import fovlight.internal.live.replay.Replay.Cue;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs are recorded on dummy monitors, killed, and replayed. */
class ReplayTest {
  private static final String SIDEWAYS_MONITOR =
      """
      version = 1
      name = "sideways"
      type = "flat"
      [eyebox]
      distance_mm = 300
      [[panel]]
      size_px = [160, 120]
      pixel_pitch_mm = 1.5
      orientation_deg = 90
      """;

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("run.csv");
  }

  private List<Cue> recorded() {
    return file().toFile().length() > 1500 ? Replay.read(file(), w -> {}).frames() : List.of();
  }

  private void await(Child child, Predicate<FrameRequest> wanted) throws Exception {
    int before = recorded().size();
    child.await(
        "a frame", () -> recorded().stream().skip(before).map(Cue::request).anyMatch(wanted));
  }

  private Raster save(DummyMonitors x, Child child, int number) throws Exception {
    String name = "fovlight-000" + number + ".png";
    x.press("p");
    child.awaitText("saved " + name);
    await(child, request -> true);
    return PictureFile.read(folder.resolve(name));
  }

  private List<Raster> replayed(Object... more) {
    List<Object> words = new ArrayList<>(List.of("live", "--replay", file()));
    Path out = folder.resolve("out" + Arrays.hashCode(more));
    words.addAll(List.of("-o", out.resolve("%d.png")));
    words.addAll(List.of(more));
    assertThat(Run.fovlight(words.toArray()).succeeded().err()).doesNotContain("warning");
    return recorded().stream()
        .map(cue -> out.resolve(cue.number() + ".png"))
        .filter(Files::exists)
        .map(PictureFile::read)
        .toList();
  }

  @Test
  void aLightFieldComesBackPixelForPixel() throws Exception {
    String toml = Rigs.toml("", "", "");
    Path display = Files.writeString(folder.resolve("a, b.toml"), toml);
    try (DummyMonitors x = new DummyMonitors(folder, "160x240", "160x240", "160x240")) {
      List<Raster> saved = new ArrayList<>();
      try (Child child =
          x.fovlight(
              "live",
              "orrery",
              "--display",
              "a, b.toml",
              "--gaze",
              "0.3,0.6",
              "--target-fps",
              10,
              "--save-replay",
              file())) {
        await(child, request -> true);
        x.press("w", "Up");
        saved.add(save(x, child, 1));
        x.press("m", "Left");
        saved.add(save(x, child, 2));
      }
      List<Raster> frames = replayed();
      int one = frames.indexOf(saved.get(0));
      int two = frames.indexOf(saved.get(1));
      assertThat(one).isPositive().isLessThan(two);
      assertThat(recorded().get(two).request().method()).isEqualTo(Method.PAPER);

      try (Child child =
          x.fovlight("live", "--replay", file(), "--paused", "--frames", one + ":" + two)) {

        child.await("the frame", () -> x.screenshot().equals(panels(saved.get(0))));
        long startNs = System.nanoTime();
        x.press("space");
        Run run = child.finish().succeeded();
        double plannedS = recorded().get(two).shownS() - recorded().get(one).shownS();
        assertThat((System.nanoTime() - startNs) / 1e9).isGreaterThan(plannedS);
        assertThat(run.out())
            .startsWith((two - one + 1) + " frames in ")
            .contains(String.format(Locale.ROOT, "for %.2f s planned", plannedS));
      }

      // The camera has not moved in frame 0.
      Path still = folder.resolve("still.png");
      double timeS = recorded().get(0).request().timeS();
      Run.fovlight(
              "render",
              "orrery",
              "--display",
              display,
              "--method",
              "full",
              "--time",
              timeS,
              "-o",
              still)
          .succeeded();
      assertThat(replayed("--method", "full", "--frames", 0).get(0))
          .isEqualTo(PictureFile.read(still))
          .isNotEqualTo(frames.get(0));
    }

    Files.writeString(display, Rigs.toml("monitor = '3'", "orientation_deg = 90", ""));
    replayed("--frames", 0);
    Files.writeString(display, toml.replace("gap_mm = 60", "gap_mm = 60.1"));
    Path pattern = folder.resolve("%d.png");
    Run.fovlight("live", "--replay", file(), "-o", pattern).refusedWith("another display");
    Run allowed =
        Run.fovlight("live", "--replay", file(), "-o", pattern, "--frames", 0, "--allow-changes");
    assertThat(allowed.succeeded().err()).contains("warning", "another display");
    Files.writeString(display, toml);
    Run.fovlight("live", "focus-chart", "--replay", file(), "-o", pattern)
        .refusedWith("another scene");
  }

  private static List<Raster> panels(Raster canvas) {
    return List.of(Rigs.panel(canvas, 0, 0), Rigs.panel(canvas, 1, 0), Rigs.panel(canvas, 2, 0));
  }

  @Test
  void aStillPictureSharpensRestsAndComesBackFromAnyFrame() throws Exception {
    Path display = Files.writeString(folder.resolve("small.toml"), Rigs.toml("", "", ""));
    Path log = folder.resolve("log.csv");
    try (DummyMonitors x = new DummyMonitors(folder, "160x240", "160x240", "160x240")) {
      Raster settled;
      try (Child child =
          x.fovlight(
              "live",
              "focus-chart",
              "--display",
              display,
              "--target-fps",
              50,
              "--log",
              log,
              "--save-replay",
              file())) {
        BooleanSupplier rests =
            () -> Files.exists(log) && TextFiles.read(log, 1 << 26).endsWith("settled,0\n");
        child.await("rest", rests);
        settled = save(x, child, 1);
        assertThat(x.screenshot()).isEqualTo(panels(settled));
        x.press("r", "t");
        child.await("the overlays", () -> !x.screenshot().equals(panels(settled)));
        x.press("r", "t");
        child.await(
            "the picture again",
            () -> x.screenshot().equals(panels(settled)) && rests.getAsBoolean());
      }
      List<String> rows = Files.readAllLines(log);
      assertThat(rows).filteredOn(row -> row.contains("fresh")).hasSize(1);
      int last = (int) rows.stream().filter(row -> row.contains("refined")).count();
      assertThat(replayed("--frames", last + 1)).containsExactly(settled);
      List<Raster> first = replayed("--frames", "0:3");
      assertThat(first).doesNotHaveDuplicates().doesNotContain(settled);
      assertThat(replayed("--frames", 3, "--no-reuse")).containsExactly(first.get(0));

      try (Child child = x.fovlight("live", "--replay", file(), "--paused", "--frames", "2:3")) {
        for (int frame : new int[] {2, 3, 2}) {
          child.await("frame " + frame, () -> x.screenshot().equals(panels(first.get(frame))));
          x.press(frame == 2 ? "Right" : "Left");
        }
      }
    }
  }

  @Test
  void onAFlatMonitorTheMouseLooksAndKeysAreRecorded() throws Exception {
    Path display = Files.writeString(folder.resolve("flat.toml"), SIDEWAYS_MONITOR);
    List<Raster> saved = new ArrayList<>();
    try (DummyMonitors x = new DummyMonitors(folder, "120x160");
        Child child =
            x.fovlight(
                "live",
                "orrery",
                "--display",
                display,
                "--target-fps",
                20,
                "--save-replay",
                file())) {
      await(child, request -> request.gaze().pupilMm() == 4.49);
      // The canvas's bottom left is at the monitor's top left.
      x.run("xdotool", "mousemove", 90, 40);
      await(child, request -> request.gaze().x() == 0.25 && request.gaze().y() == 0.75);
      x.press("1", "b", "t");
      await(
          child,
          r ->
              r.foveation().blur() != null
                  && r.foveation().periphery().get(PeripheralLod.RESOLUTION) == 0.25);
      saved.add(save(x, child, 1));
      x.press("m");
      await(child, r -> r.method() == Method.HYBRID && r.foveation().blur() == null);
      saved.add(save(x, child, 2));
    }
    assertThat(replayed()).containsSubsequence(saved);
  }
}
