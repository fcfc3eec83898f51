package fovlight.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class SharedScenesTest {
  @Test
  void everyBenchmarkViewLoadsWithoutWarnings() throws IOException {
    List<String> rows = Files.readAllLines(SharedData.path("scenes/views.tsv"));
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      List<String> warnings = new ArrayList<>();
      String file = SharedData.path("scenes/" + cells[1]).toString();
      DisplayShape display = new DisplayShape(223.56, 132.48, 300, 0.76);
      Scene scene =
          SceneLoader.load(
              new SceneRequest(file, point(cells[2]), point(cells[3]), display), warnings::add);
      assertThat(warnings).isEmpty();
      assertThat(scene.triangleCount()).isGreaterThan(1000);
      assertThat(scene.textures()).isNotEmpty();
    }
  }

  private static Vector3d point(String text) {
    return new Vector3d(
        Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
  }
}
