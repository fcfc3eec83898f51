package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RepeatTest {
  @Test
  void onlyATimedRepeatPosesAnUnchangedTimeAgain() {
    AtomicInteger poses = new AtomicInteger();
    Sets set = new Sets();
    set.card(0, 0, 0, 4, 4, set.speckles(4, 1));
    set.motion =
        new Motion() {
          @Override
          public boolean moves(int mesh) {
            return true;
          }

          @Override
          public Mesh pose(int mesh, double timeS) {
            poses.incrementAndGet();
            return set.meshes.get(mesh);
          }
        };
    FrameRequest request = FrameRequest.still(Sets.VIEW, Method.FULL, EyeState.LOST);
    try (Renderer renderer = new Renderer(Sets.CONTEXT, Sets.plain(64, 64), set.scene())) {
      renderer.render(request);
      assertThat(poses).hasValue(0);

      renderer.poseAndRender(request);
      renderer.poseAndRender(request);
      renderer.render(request);
      assertThat(poses).hasValue(2);
    }
  }
}
