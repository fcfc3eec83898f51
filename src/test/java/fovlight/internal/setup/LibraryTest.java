package fovlight.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.ElementalImage;
import fovlight.FovlightException;
import fovlight.LightField;
import fovlight.Shot;
import fovlight.internal.calibration.capture.SmallDisplay;
import fovlight.internal.cli.Run;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The public package and shell completion. */
class LibraryTest {
  @TempDir Path folder;
  private String display;

  @BeforeEach
  void writeDisplay() throws IOException {
    display = Files.writeString(folder.resolve("small.toml"), SmallDisplay.TOML).toString();
  }

  @Test
  void aFramedModelHasTheCommandsPixelsAndOutlivesItsLightField() throws IOException {
    Files.writeString(folder.resolve("m.mtl"), "newmtl a\nKd 1 0.5 0\n");
    Path model =
        Files.writeString(
            folder.resolve("m.obj"),
            "mtllib m.mtl\nv 0 0 0\nv 1 0 9\nv 0 1 0\nusemtl a\nf 1 2 3\n");
    LightField field = LightField.of(model.toString()).display(display).open();
    ElementalImage image = field.render(Shot.full());
    field.close();
    field.close();
    assertThatThrownBy(() -> field.render(Shot.full())).isInstanceOf(IllegalStateException.class);
    Path still = folder.resolve("still.png");
    Run.fovlight("render", model, "--display", display, "--method=full", "-o", still).succeeded();
    assertThat(image.argb())
        .isEqualTo(ImageIO.read(still.toFile()).getRGB(0, 0, 480, 240, null, 0, 480));
    assertThatThrownBy(() -> image.writePng(folder)).isInstanceOf(FovlightException.class);
    assertThatThrownBy(() -> image.writePng(folder.resolve("m.mtl")))
        .hasMessageContaining("would replace an input");
  }

  @Test
  void badInputNamesItsCause() {
    assertThatThrownBy(() -> LightField.of("absent.obj").open())
        .isInstanceOf(FovlightException.class)
        .hasMessageContaining("absent.obj: no such file");
    assertThatThrownBy(() -> Shot.foveated(Double.NaN, 0)).hasMessageContaining("canvas widths");
    assertThatThrownBy(() -> Shot.full().withQuality(9)).hasMessageContaining("0.125 to 8");
    assertThatThrownBy(() -> Shot.full().withTime(-1)).hasMessageContaining("0 or more");
  }

  @Test
  void noSignatureShowsAnInternalOrThirdPartyType() {
    List<String> signatures =
        Stream.of(
                LightField.class,
                LightField.Builder.class,
                Shot.class,
                ElementalImage.class,
                FovlightException.class)
            .flatMap(t -> Stream.concat(Stream.of(t.getMethods()), Stream.of(t.getConstructors())))
            .map(Executable::toGenericString)
            .toList();
    assertThat(signatures).isNotEmpty().noneMatch(s -> s.matches(".*(internal|org|com)\\..*"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bashCompletesCommandsAndOptions() throws Exception {
    Files.writeString(folder.resolve("complete"), Run.fovlight("completion").succeeded().out());
    String script =
        """
        bash -c '. ./complete
        try() { COMP_WORDS=("$@"); COMP_LINE=$*; COMP_CWORD=$(($# - 1)); _complete_fovlight; echo "${COMPREPLY[*]}"; }
        try fovlight ren
        try fovlight render --gaze-f'
        """;
    assertThat(Shell.run(folder, Map.of(), script).succeeded().out().lines())
        .containsExactly("render", "--gaze-file");
  }
}
