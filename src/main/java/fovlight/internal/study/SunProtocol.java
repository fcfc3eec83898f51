package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.joml.Vector2dc;

/** Does it look the same as the reference? (Sun et al. 2017, section 7.1) */
public final class SunProtocol extends Protocol {
  private static final int REPEATS = 14;
  private static final Procedure PROCEDURE =
      new Procedure(
          "sun",
          1,
          4,
          0,
          GazeRole.FOLLOWED,
          true,
          """
          First you see the reference. Learn its
          details, and press Space when you know it.

          In each trial, look at the cross and keep
          your eye there while a picture shows. Then
          say if it looked the same as the reference.""",
          "The same as the reference?\n\nS: same      D: different",
          Map.of("s", "same", "d", "different"));

  private final Block block;
  private final StudySettings settings;

  /** {@code scenes} loads a scene by its name or file. */
  public SunProtocol(
      int seed,
      Display display,
      String source,
      Function<String, Scene> scenes,
      Vector2dc fixation,
      double quality) {
    Scene scene = scenes.apply(source);
    FrameRequest reference =
        FrameRequest.still(
            scene.view(),
            new MethodSettings(Method.FULL, quality, DisplayKinds.of(display).usual().foveation()),
            EyeState.at(fixation.x(), fixation.y()));
    List<Trial> trials = new ArrayList<>();
    for (Method method : List.of(Method.FULL, Method.FOVEATED, Method.UNIFORM)) {
      String expected = method == Method.FULL ? "same" : "different";
      Trial trial =
          new Trial(method.toString(), fixation, List.of(reference.withMethod(method)), expected);
      trials.addAll(Collections.nCopies(REPEATS, trial));
    }
    Collections.shuffle(trials, Seeds.stream(seed, 0));
    block = new Block("1", scene, reference, trials);
    settings =
        StudySettings.NONE
            .withSource("scene", source)
            .with("cross-x", fixation.x())
            .with("cross-y", fixation.y())
            .with("quality", quality);
  }

  @Override
  Procedure procedure() {
    return PROCEDURE;
  }

  @Override
  List<Block> blocks() {
    return List.of(block);
  }

  @Override
  StudySettings settings() {
    return settings;
  }

  @Override
  String simulatedKey(SimulatedObserver observer, List<Raster> shown) {
    return observer.flaws(shown.get(0)) < 1 ? "s" : "d";
  }
}
