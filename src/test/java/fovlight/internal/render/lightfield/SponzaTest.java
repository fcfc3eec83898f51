package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.display.Display;
import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.Sets;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.DisplayShape;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.testing.SharedData;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class SponzaTest {
  @Test
  void budgetsAndQualityOnTheBenchmarkView() {
    Scene scene =
        SceneLoader.load(
            new SceneRequest(
                SharedData.path("scenes/sponza/sponza.gltf").toString(),
                new Vector3d(9, 1.8, -0.3),
                new Vector3d(1, 1.8, -0.3),
                new DisplayShape(223.56, 132.48, 300, 0.76)),
            System.err::println);
    FrameRequest request =
        FrameRequest.still(scene.view(), Method.FOVEATED, EyeState.at(0.35, 0.4));
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.PROTOTYPE, scene)) {
      FrameStats paper = renderer.render(request.withMethod(Method.PAPER)).stats();
      assertThat((double) paper.raysShaded() / paper.raysFull()).isCloseTo(0.29, within(0.015));
      assertThat(renderer.render(request).stats().tracedShare()).isLessThan(0.10);
    }
    // The truth is slow, so quality is judged on the middle of the picture.
    Display middle = Sets.plain(1800, 1200);
    FrameRequest ahead = request.withGaze(EyeState.at(0.5, 0.5));
    try (RetinalQuality quality = new RetinalQuality(Sets.CONTEXT, middle)) {
      RetinalQuality.Seen truth = quality.see(Sets.truth(middle, scene, ahead));
      RetinalQuality.Score score =
          quality.compare(truth, Sets.render(middle, scene, ahead).pixels(), 0.5, 0.5);
      assertThat(score.foveaDb()).isGreaterThan(42);
      assertThat(score.peripheryDb()).isGreaterThan(35);
    }
  }
}
