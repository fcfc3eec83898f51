package fovlight.internal.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class ShadingOptionsTest {
  @TempDir Path folder;

  @Command
  static final class Both {
    @Mixin SceneOptions scene;
    @Mixin ShadingOptions shading;
  }

  private static Both parse(String... arguments) {
    return CommandLine.populateCommand(new Both(), arguments);
  }

  @Test
  void everyOptionIsInTheMetadata() {
    assertThat(parse().shading.shading()).isEqualTo(Shading.PLAIN);
    assertThat(Shading.PLAIN.words()).isEmpty();
    String line =
        "--samples 4 --light-size 2.5 --shadow-samples 9 --occlusion 32 --occlusion-reach 0.5 --bounces 3";
    assertThat(parse(line.split(" ")).shading.shading().words())
        .isEqualTo(
            "samples 4, light size 2.5 deg, shadow samples 9, occlusion 32 within 0.5, bounces 3");
  }

  @Test
  void bouncesTurnOnAModelsMirrors() throws IOException {
    Files.writeString(folder.resolve("a.mtl"), "newmtl m\nKs 1 1 1\nillum 3\n");
    String model =
        Files.writeString(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n")
            .toString();
    assertThat(load(model).materials().get(0).finish()).isNull();
    Scene mirrored = load(model, "--bounces=8");
    assertThat(mirrored.materials().get(0).finish()).isNotNull();
    assertThat(mirrored.lighting().mirrorsSeeSky()).isTrue();
  }

  private static Scene load(String... arguments) {
    return parse(arguments).scene.load(DisplayReader.load("prototype"), warning -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "--samples=0, --samples must be from 1 to 1024",
    "--bounces=17, --bounces must be from 0 to 16",
    "--light-size=NaN, --light-size must be from 0 to 90",
    "--occlusion-reach=1, needs --occlusion"
  })
  void badValuesAreRefused(String option, String message) {
    Run.fovlight("render", "focus-chart", option, "-o", folder.resolve("a.png"))
        .refusedWith(message);
  }
}
