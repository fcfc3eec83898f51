package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fovlight.internal.cli.Main;
import fovlight.internal.cli.Run;
import fovlight.internal.image.PictureFile;
import fovlight.internal.image.Raster;
import fovlight.internal.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenderCommandTest {
  @TempDir Path folder;
  private Path output;
  private Path display;
  private Path model;

  @BeforeEach
  void writeFiles() throws IOException {
    output = write("out.png", "an earlier picture");
    display = write("display.toml", Sets.toml(320, 200));
    write("wall.mtl", "newmtl glow\nKd 0 0 0\nKe 1 0.5 0\n");
    model =
        write(
            "wall.obj",
            "mtllib wall.mtl\nusemtl glow\nv 0 -99 -50\nv 99 0 -50\nv 0 99 -50\nf 1 2 3\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run render(Object... more) {
    return Run.fovlight(
        Stream.concat(Stream.of("render", "-o", output), Arrays.stream(more)).toArray());
  }

  private void assertRefused(Run run, String... words) {
    run.refusedWith(words);
    assertThat(run.err().lines().filter(line -> line.startsWith("fovlight:"))).hasSize(1);
    assertThat(output).hasContent("an earlier picture");
  }

  @Test
  void writesThePictureItsStatisticsAndItsPlan() throws IOException {
    Path stats = folder.resolve("stats.json");
    Path depth = folder.resolve("depth.png");
    Path density = folder.resolve("density.png");
    Path importance = folder.resolve("importance.png");
    Run run =
        render(
                model,
                "--display",
                display,
                "--look-from",
                "0,0,300",
                "--look-at",
                "-0,0,0",
                "--gaze",
                "-0.1,0.5",
                "--repeat",
                1,
                "--stats",
                stats,
                "--save-depth",
                depth,
                "--save-density",
                density,
                "--save-importance",
                importance)
            .succeeded();
    assertThat(run.out()).contains("traced", "reconstruct");
    Raster image = PictureFile.read(output);
    assertThat(image.get(300, 100)).isEqualTo(Raster.opaque(255, 188, 0));
    assertThat(image.get(20, 100)).isEqualTo(Raster.opaque(0, 0, 0));
    JsonNode json = new ObjectMapper().readTree(stats.toFile());
    assertThat(json.get("rays_full").asInt()).isEqualTo(64_000);
    assertThat(json.get("rays_traced").asInt())
        .isBetween(json.get("rays_shaded").asInt() + 1, 32_000);
    assertThat(json.get("frame_ms").asDouble()).isPositive();
    assertThat(json.get("stages_ms").has("reconstruct")).isTrue();
    assertThat(json.get("device").asText()).isEqualTo(Sets.CONTEXT.device().name());
    // The wall is nearer than the sky; importance and rays gather at the edge between them.
    assertThat(red(depth, 0.9)).isGreaterThan(red(depth, 0.1));
    assertThat(red(importance, 0.5)).isGreaterThan(red(importance, 0.99));
    assertThat(red(density, 0.5)).isGreaterThan(red(density, 0.99));
  }

  private static int red(Path file, double across) {
    Raster image = PictureFile.read(file);
    return Raster.channel(image.get((int) (across * image.widthPx()), image.heightPx() / 2), 0);
  }

  @Test
  void badInputGetsOneMessageAndLeavesTheOutput() throws IOException {
    assertRefused(render(folder.resolve("absent.obj")), "absent.obj");
    assertRefused(render(write("broken.gltf", "{\"asset\": [")), "broken.gltf");
    assertRefused(render(write("typo.toml", "version = 1\n[veiw]\n")), "typo.toml:2", "view");
    Path impossible = write("wide.toml", Sets.toml(320, 200).replace("0.12", "0.5"));
    assertRefused(render(model, "--display", impossible), "wide.toml:2", "aperture_mm");
    assertRefused(render(model, "--device", "abacus"), "abacus");
    assertRefused(render(model, "--quality", "0"), "--quality");
    assertRefused(render(model, "--gaze", "2160,1280"), "--gaze");
    for (String command : List.of("render", "live", "blur", "compare", "retina")) {
      Run.fovlight(command, "--gaze=0.5,-101").refusedWith("--gaze", "not in pixels");
    }
    assertRefused(
        render(model, "--stats", folder.resolve("no/stats.json")), "stats.json", "cannot write");
    assertRefused(Run.fovlight("render", model, "-o", output.resolve("x.png")), "cannot write");
  }

  private Run renderInAProcess(String variable, String value, Object... arguments)
      throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "render",
            "-o",
            output.toString());
    Arrays.stream(arguments).map(String::valueOf).forEach(builder.command()::add);
    builder.environment().put(variable, value);
    try (Child child = new Child(builder, folder)) {
      return child.finish();
    }
  }

  @Test
  void tooLittleDeviceMemoryIsOneMessage() throws Exception {
    Path vast = write("vast.toml", Sets.toml(16_000, 16_000));
    Run run =
        renderInAProcess("POCL_MEMORY_LIMIT", "1", model, "--device", "cpu", "--display", vast);
    assertRefused(run, "too little memory", "MB needed");
  }

  @Test
  void theUsersChoiceOfCollectorDoesNotStopTheModelReader() throws Exception {
    Path off = write("one.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n");
    renderInAProcess("JDK_JAVA_OPTIONS", "-XX:+UseParallelGC", off, "--display", display)
        .succeeded();
    assertThat(PictureFile.read(output).widthPx()).isEqualTo(320);
  }
}
