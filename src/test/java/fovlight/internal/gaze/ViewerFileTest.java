package fovlight.internal.gaze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerFileTest {
  @TempDir Path folder;

  private Viewer read(String text) throws IOException {
    return ViewerFile.read(Files.writeString(folder.resolve("v.toml"), text));
  }

  @Test
  void readsBackWhatItWrote() {
    Viewer viewer =
        new Viewer(
            "Zoë \"Z\"\n",
            Viewer.Eye.LEFT,
            Optional.of(new Vector3d(1.25, -3, 310)),
            0.8,
            new Vector2d(1e-5, -0.02),
            new Headset(new Vector2d(700, 701), new Vector2d(640, 360), new Vector3d(1, 2, 3)));
    ViewerFile.write(folder.resolve("v.toml"), viewer);
    assertThat(ViewerFile.read(folder.resolve("v.toml"))).isEqualTo(viewer);
  }

  @Test
  void needsOnlyTheVersion() throws IOException {
    assertThat(read("version = 1")).isEqualTo(Viewer.DEFAULT);
  }

  @Test
  void namesTheLineAndTheCause() {
    assertThatThrownBy(() -> read("version = 1\ngaze_eror_deg = 1"))
        .hasMessageContainingAll("v.toml:2", "gaze_error_deg");
    assertThatThrownBy(() -> read("version = 1\neyebox_mm = [0, 0, 0.3]"))
        .hasMessageContaining("millimetres");
    assertThatThrownBy(() -> read("version = 2\nnew = 1")).hasMessageContaining("reads up to 1");
  }
}
