package fovlight.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.scene.load.SceneLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuiltInScenesTest {
  private final Scenes scenes = new Scenes(Path.of(""));

  @Test
  void eachLoadsByNameWithoutWarningsAndOnlyTheOrreryMoves() {
    for (String name : SceneLoader.BUILT_IN) {
      assertThat(scenes.framed(name).motion().durationS())
          .isEqualTo(name.equals("orrery") ? 48 : 0);
    }
    assertThat(scenes.warnings).isEmpty();
  }

  @Test
  void theFocusChartsTargetsAreHalfADioptreApart() {
    List<Long> tenths =
        Scenes.cornersMm(scenes.framed("focus-chart")).stream()
            .map(corner -> Math.round(10_000 / (300 - corner.z)))
            .distinct()
            .toList();
    assertThat(tenths).containsExactly(45L, 40L, 35L, 30L, 25L, 20L, 15L);
  }
}
