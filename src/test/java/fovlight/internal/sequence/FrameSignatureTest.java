package fovlight.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.Run;
import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.PngMetadata;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameSignatureTest {
  /** Rendered by commit 7ede6d8. If they are no longer kept, nor are users' frames. */
  private static final Path EARLIER = Path.of("src/test/resources/earlier-frames");

  private static final String DISPLAY = EARLIER.resolve("display.toml").toString();

  @Test
  void framesOfAnEarlierReleaseAreKept(@TempDir Path out) throws IOException {
    for (String scene : List.of("orrery", "garden")) {
      Files.copy(EARLIER.resolve(scene + "-7.png"), out.resolve(scene + "-7.png"));
      Path names = out.resolve(scene + "-%d.png");
      Run run = Run.fovlight("render", scene, "--display", DISPLAY, "--frames=7", "-o", names);
      assertThat(run.succeeded().err())
          .containsOnlyOnce("keeping 1 frame (7)")
          .doesNotContain("replacing");
      assertThat(run.out()).contains("0 rendered, 1 kept");
    }
  }

  @Test
  void aResumedRunWarnsOnceOfAnEarlierGeneration(@TempDir Path out) throws IOException {
    Path old = Files.copy(EARLIER.resolve("garden-7.png"), out.resolve("7.png"));

    assertThat(garden(out, "6:8", "foveated"))
        .containsOnlyOnce("made differently")
        .contains("delete");
    assertThat(old).hasSameBinaryContentAs(EARLIER.resolve("garden-7.png"));
    assertThat(PngMetadata.read(out.resolve("8.png")).orElseThrow())
        .containsEntry("Method generation", "2");
    Files.delete(out.resolve("8.png"));
    assertThat(garden(out, "8", "foveated")).containsOnlyOnce("made differently");
    assertThat(garden(out, "8:9", "full")).doesNotContain("made differently");
    assertThat(PngMetadata.read(out.resolve("8.png")).orElseThrow())
        .doesNotContainKey("Method generation");
    Files.delete(old);
    assertThat(garden(out, "6:7", "foveated")).doesNotContain("warning");
  }

  private static String garden(Path out, String frames, String method) {
    String range = "--frames=" + frames;
    return Run.fovlight(
            "render",
            "garden",
            "--display",
            DISPLAY,
            range,
            "--method",
            method,
            "-o",
            out + "/%d.png")
        .succeeded()
        .err();
  }

  @Test
  void foveationShadingAndMeshDetailAreComparedAndNamed() {
    RenderOptions usual = RenderOptions.PLAIN;
    Map<String, String> plain = stamp(PeripherySettings.NONE, usual);
    assertThat(plain).doesNotContainKeys("Foveation", "Shading", "Mesh detail");
    Map<String, String> saving =
        stamp(
            PeripherySettings.saving(Map.of(PeripheralLod.RELIEF, 4.0)),
            new RenderOptions(usual.shading(), usual.format(), true));
    assertThat(FrameSignature.differences(plain, saving))
        .containsExactly("foveation", "mesh detail");
    Map<String, String> found = new HashMap<>(plain);
    found.putAll(Map.of("Shading", "mirrors", "Software", "Fovlight 0", "Scene", "renamed.toml"));
    assertThat(FrameSignature.differences(found, plain)).containsExactly("shading");
  }

  private static Map<String, String> stamp(PeripherySettings foveation, RenderOptions options) {
    Display display = DisplayReader.load(DISPLAY);
    Scene scene =
        SceneLoader.load(
            new SceneRequest("orrery", null, null, Renderer.shapeOf(display)), w -> {});
    SequenceSpec sequence =
        SequenceSpec.timed(
            display,
            scene,
            options,
            MethodSettings.of(Method.FOVEATED).withFoveation(foveation),
            t -> EyeState.LOST,
            0,
            30);
    return new FrameSignature(sequence, Map.of()).of(0);
  }
}
