package fovlight.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.perception.Eye;
import fovlight.internal.perception.RetinaSimulator;
import fovlight.internal.render.flat.FlatTest;
import fovlight.internal.render.flat.Monitors;
import fovlight.internal.render.lightfield.Lattice;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.testing.Oclgrind;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the kernels in Oclgrind's simulator, which logs races and stray memory accesses. */
@Tag("slow")
class OclgrindTest {
  @TempDir Path folder;

  private String logOf(String job) throws Exception {
    return Oclgrind.logOf(folder, Job.class, job);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "16"})
  void theKernelsRunClean(String lanes) throws Exception {
    assertThat(logOf(lanes)).isEmpty();
  }

  @Test
  void aRaceWouldBeSeen() throws Exception {
    assertThat(logOf("race")).contains("data race");
  }

  static final class Job {
    private Job() {}

    public static void main(String[] args) {
      if (args[0].equals("race")) {
        Sets.CONTEXT
            .build("test_race.cl", Map.of())
            .kernel("race")
            .launch("test", 2, Sets.CONTEXT.allocate("word", 4));
        Sets.CONTEXT.finish();
      } else {
        renderEveryWay(Integer.parseInt(args[0]));
        renderFlat(Integer.parseInt(args[0]));
      }
      System.out.println(Sets.CONTEXT.device().name());
    }

    private static void renderFlat(int lanes) {
      Renderer renderer =
          new Renderer(Sets.CONTEXT, Monitors.of(35, 9, 5), Sets.layered(120), lanes);
      FlatTest.everyKind().forEach(renderer::render);
      renderer.plan().dioptres();
      refine(renderer);
    }

    /** A fresh frame, one that has moved, and one that refines it in another canvas. */
    private static void refine(Renderer renderer) {
      FrameRequest request = Sets.request(Method.FOVEATED).withReuse(new Reuse(false, 1));
      renderer.render(request.withEyebox(new Eyebox(3.01, -2, 280)));
      renderer.render(request);
      renderer.renderInto(request, renderer.newCanvas());
      assertThat(renderer.change().fresh()).isFalse();
    }

    private static void renderEveryWay(int lanes) {
      Display display = Sets.crooked(35, 21);
      Renderer renderer = new Renderer(Sets.CONTEXT, display, Sets.layered(8), lanes);
      renderer.traceUnshaded(Sets.request(Method.FULL));
      renderer.render(Sets.request(Method.FULL));
      renderer.render(Sets.request(Method.PAPER).withGaze(EyeState.at(-7, 0.5)));
      Frame frame = Sets.kept(renderer.render(Sets.request(Method.FOVEATED)));
      // Oclgrind must have run every stage, and have got somewhere with it.
      assertThat(frame.stats().raysShaded()).isGreaterThan(Lattice.of(display).holes());
      refine(renderer);
      try (RetinaSimulator retina = new RetinaSimulator(Sets.CONTEXT, display, 2)) {
        retina.look(frame.pixels(), Eye.centred(display));
        retina.focusAt(300);
      }
    }
  }
}
