package fovlight.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.image.PictureFile;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmarks' figures against the truth, checked with pictures that {@code render} makes. */
class TruthTest {
  private static final int WIDTH_PX = 640;
  private static final int HEIGHT_PX = 160;
  @TempDir static Path folder;
  private static Path display;
  private static Path views;
  private static RetinalQuality.Score foveated;
  private static RetinalQuality.Score full;

  /** Slivers at many depths, with the gaze at the left edge so that there is a periphery. */
  @BeforeAll
  static void renderSlivers() throws IOException {
    Random random = new Random(3);
    StringBuilder obj = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      int x = random.nextInt(-20, 20);
      int z = random.nextInt(-200, 60);
      int tip = x + random.nextInt(-9, 9);
      obj.append(
          "v %d -9 %d\nv %d -9 %d\nv %d 9 %d\nf -3 -2 -1\n".formatted(x, z, x + 1, z, tip, z));
    }
    Files.writeString(folder.resolve("slivers.obj"), obj);
    display =
        Files.writeString(
            folder.resolve("small.toml"), DisplayWriter.toToml(Sets.plain(WIDTH_PX, HEIGHT_PX)));
    views =
        Files.writeString(
            folder.resolve("views.tsv"),
            "model\tlook_from\tlook_at\tgaze\nslivers.obj\t0,0,300\t0,0,0\t0,0.5\n");
    try (RetinalQuality retina =
        new RetinalQuality(Sets.CONTEXT, Sets.plain(WIDTH_PX, HEIGHT_PX))) {
      RetinalQuality.Seen truth = retina.see(PictureFile.read(render("full", 16)));
      foveated = retina.compare(truth, PictureFile.read(render("foveated", 1)), 0, 0.5);
      full = retina.compare(truth, PictureFile.read(render("full", 1)), 0, 0.5);
    }
  }

  private static Path render(String method, int samples) {
    Path file = folder.resolve(method + samples + ".png");
    Run.fovlight(
            "render",
            folder.resolve("slivers.obj"),
            "--display=" + display,
            "--look-from=0,0,300",
            "--look-at=0,0,0",
            "--gaze=0,0.5",
            "--method=" + method,
            "--samples=" + samples,
            "--output=" + file)
        .succeeded();
    return file;
  }

  private static void assertScores(JsonNode json, RetinalQuality.Score expected) {
    assertThat(expected.peripheryDb()).isLessThan(60);
    assertThat(json.get("truth_fovea_db").asDouble()).isCloseTo(expected.foveaDb(), within(0.01));
    assertThat(json.get("truth_periphery_db").asDouble())
        .isCloseTo(expected.peripheryDb(), within(0.01));
    assertThat(json.get("truth_seen_thresholds").asDouble()).isPositive();
  }

  @Test
  void benchJudgesEveryMethodAgainstTheTruthToo() throws IOException {
    Path json = folder.resolve("bench.json");
    Path plot = folder.resolve("quality.png");
    Run run =
        Run.fovlight(
                "bench",
                views,
                "--display=" + display,
                "--repeat=0",
                "--no-rasteriser",
                "--json=" + json,
                "--plot=" + plot)
            .succeeded();
    JsonNode methods = new ObjectMapper().readTree(json.toFile()).at("/views/0/methods");
    assertScores(methods.get(0), foveated);
    assertScores(methods.get(3), full);
    assertThat(methods.at("/3/fovea_db").asDouble()).isEqualTo(RetinalQuality.BEST_DB);
    assertThat(run.out()).contains("against the truth");
    assertThat(run.out().lines().filter(line -> line.startsWith("  full")))
        .singleElement()
        .asString()
        .contains(String.format(Locale.ROOT, " %.1f ", full.foveaDb()));
    assertThat(PictureFile.read(plot).heightPx()).as("two rows").isEqualTo(840);
  }

  @Test
  void theAblationTurnsOffEachBoundAndThenAll() throws IOException {
    Path json = folder.resolve("ablation.json");
    Run run =
        Run.fovlight("bench", "ablation", views, "--display", display, "--repeat=0", "--json", json)
            .succeeded();
    assertThat(run.out()).contains("all on", "lens off", "all off", "at equal rays");
    JsonNode view = new ObjectMapper().readTree(json.toFile()).at("/views/0");
    assertScores(view.get("all_on"), foveated);
    double rays = view.at("/all_on/rays_traced").asDouble();
    List<String> off = new ArrayList<>();
    for (JsonNode variant : view.get("variants")) {
      off.add(variant.get("off").toString().replace("\"", ""));
      assertThat(variant.at("/same_quality/quality").asDouble()).isEqualTo(1);
      assertThat(variant.at("/equal_rays/matched").asBoolean()).isTrue();
      assertThat(variant.at("/equal_rays/rays_traced").asDouble())
          .isCloseTo(rays, withinPercentage(1));
    }
    assertThat(view.at("/variants/0/same_quality/rays_traced").asDouble()).isGreaterThan(rays);
    assertThat(off)
        .containsExactly(
            "[retina]", "[lens]", "[display]", "[importance]", "[retina,lens,display,importance]");
  }

  @Test
  void otherDisplaysAndPlotNamesAreRefusedBeforeAnyWork() {
    Run.fovlight("bench", "ablation", "--display=monitor").refusedWith("pinholes or lenslets");
    Run.fovlight("bench", "--plot-rays", folder.resolve("a.svg")).refusedWith("a.svg", ".png");
    Run.fovlight("bench", "--plot-stages", folder.resolve("no/a.png")).refusedWith("cannot write");
  }
}
