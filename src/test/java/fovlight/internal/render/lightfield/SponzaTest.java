package fovlight.internal.render.lightfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fovlight.internal.perception.RetinalQuality;
import fovlight.internal.render.Frame;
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
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.PROTOTYPE, scene);
        RetinalQuality quality = new RetinalQuality(Sets.CONTEXT, Sets.PROTOTYPE)) {
      FrameStats paper = renderer.render(request.withMethod(Method.PAPER)).stats();
      assertThat((double) paper.raysShaded() / paper.raysFull()).isCloseTo(0.29, within(0.015));
      RetinalQuality.Seen full =
          quality.see(renderer.render(request.withMethod(Method.FULL)).pixels());
      Frame foveated = renderer.render(request);
      assertThat(foveated.stats().tracedShare()).isLessThan(0.10);
      RetinalQuality.Score score = quality.compare(full, foveated.pixels(), 0.35, 0.4);
      assertThat(score.foveaDb()).isGreaterThan(42);
      assertThat(score.peripheryDb()).isGreaterThan(35);
    }
  }
}
