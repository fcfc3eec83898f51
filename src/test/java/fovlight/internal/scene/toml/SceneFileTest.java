package fovlight.internal.scene.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.scene.Fuzz;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Scenes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SceneFileTest {
  private static final String HEAD = "version = 1\nview = { from = [0, 0, 300], at = [0, 0, 0] }\n";

  private final Scenes scenes;

  SceneFileTest(@TempDir Path folder) {
    scenes = new Scenes(folder);
    scenes.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n");
  }

  private Scene load(String text) {
    return scenes.framed(scenes.write("s.toml", text.replace('\'', '"')));
  }

  private Scene object(String keys) {
    return load(HEAD + "object = [{ " + keys + " }]");
  }

  @Test
  void shapesHaveTheirAnalyticAreas() {
    Map.of(
            "shape = 'plane', size = [3, 4], bend_deg = 90", 12.0,
            "shape = 'box', size = [1, 2, 3]", 22.0,
            "shape = 'sphere', radius = 2", 16 * Math.PI,
            "shape = 'cylinder', radius = 1, height = 3", 8 * Math.PI,
            "shape = 'cone', radius = 3, height = 4", 24 * Math.PI,
            "shape = 'torus', radius = 5, thickness = 2", 20 * Math.PI * Math.PI,
            "shape = 'lathe', profile = [3, 0, 0, 4]", 15 * Math.PI,
            "shape = 'tube', path = [0, 0, 0, 3, 4, 0], radius = 1", 10 * Math.PI)
        .forEach(
            (keys, area) ->
                assertThat(Scenes.areaMm2(object(keys)) / area)
                    .as(keys)
                    .isCloseTo(1, within(0.02)));
  }

  @Test
  void aModelIsTurnedUprightThenScaledRotatedRepeatedAndPlaced() {
    Scene scene =
        object(
            "model = 'A.obj', up = 'z', scale = 10, rotation_deg = [0, 0, 90], position = [1, 2, 3], repeat = { count = 2, step = [0, 0, -50] }");
    assertThat(Scenes.cornersMm(scene).get(5).distance(-9, 2, -47)).isLessThan(1e-5);
  }

  @Test
  void aPointLightKeepsItsStrengthAtItsDistance() {
    Scene scene =
        load(
            HEAD
                + "light = [{ position = [0, 0, 50], distance = 300, strength = 2 }]\nobject = [{ shape = 'box' }]");
    Light.Point light = (Light.Point) scene.lighting().lights().get(0);
    double squared = scene.view().from().distanceSquared(scene.view().at());
    assertThat(light.colour().red() / squared).isCloseTo(2, within(1e-9));
  }

  @Test
  void objectsSpinAndTheCameraPassesItsKeys() {
    Scene scene =
        load(
            """
            version = 1
            camera = [{ time_s = 0, from = [0, 0, 300], at = [0, 0, 0] },
                      { time_s = 4, from = [40, 0, 300], at = [0, 0, 0] }]
            object = [{ shape = 'box' }, { model = 'a.obj', spin = { period_s = 4 } }]
            """);
    assertThat(scene.motion().moves(0)).isFalse();
    assertThat(
            Scenes.cornersMm(scene, List.of(scene.motion().pose(1, 1))).get(1).distance(0, 0, -1))
        .isLessThan(1e-6);
    Vector3d eye = new Vector3d(scene.motion().viewAt(2).orElseThrow().from());
    assertThat(
            scene.view().displayToScene(300).invert().transformPosition(eye).distance(20, 0, 300))
        .isLessThan(1e-6);
  }

  @Test
  void mistakesAreNamedWithTheirLine() {
    Map.of(
            "shape = 'sphere', raduis = 1", "did you mean 'radius'",
            "shape = 'box', radius = 1", "does not apply to a box",
            "shape = 'box', material = 'gold'", "'gold', which is not defined",
            "model = 'gone.obj'", "'gone.obj', which is not there",
            "shape = 'sphere', radius = 1, repeat = { count = 400000 }", "50 million triangles")
        .forEach(
            (keys, cause) ->
                assertThatThrownBy(() -> object(keys))
                    .hasMessageContainingAll("s.toml:3: ", cause));
    assertThatThrownBy(() -> load("version = 2\nfog = 1")).hasMessageContaining("reads up to 1");
  }

  @Test
  void damagedTextGivesASceneOrAMessage() {
    String clean =
        HEAD
            + """
            light = [{ toward = [0, 1, 0] }, { position = [0, 9, 0], distance = 9, colour = [1, 1, 0] }]
            material = [{ name = 'm', pattern = 'cells', count = 2, palette = '000000 ff8800', texels = 4, cutout = 'leaf', roughness = 0.3 }]
            group = [{ name = 'g', object = [{ shape = 'tube', path = [0, 0, 0, 0, 1, 0, 1, 2, 0], radius = 1, segments = 3 }] }]
            object = [{ group = 'g', material = 'm', scatter = { count = 2, ball = 9, scale = [1, 2] } },
              { shape = 'lathe', profile = [1, 0, 2, 1], segments = 4, scale = [1, 2, 3], sway = { period_s = 1, shift = [1, 0, 0] } },
              { model = 'a.obj', position = [1, 2, 3], repeat = { count = 2, grow = 2, turn_deg = [0, 9, 0] } }]
            """;
    Random random = new Random(3);
    int loaded = 0;
    for (int trial = 0; trial < 500; trial++) {
      String text = Fuzz.damage(clean, random);
      loaded += Fuzz.assertSceneOrMessage(() -> load(text), text) ? 1 : 0;
    }
    assertThat(loaded).isBetween(10, 990);
  }
}
