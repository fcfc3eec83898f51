package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.joml.Vector2d;
import org.joml.Vector2dc;

/** Which of two pictures is better? (Swafford et al. 2016, section 4.3) */
public final class SwaffordProtocol extends Protocol {
  /** The paper's three blocks. */
  public static final List<PeripheralLod> USUAL_SAVINGS =
      List.of(PeripheralLod.RESOLUTION, PeripheralLod.OCCLUSION, PeripheralLod.TERRAIN);

  private static final int COLUMNS = 4;
  private static final int ROWS = 3;
  private static final FovealWindow NO_WINDOW = new FovealWindow(0, 0, 0);
  private static final Procedure PROCEDURE =
      new Procedure(
          "swafford",
          2,
          2,
          1,
          GazeRole.HELD,
          false,
          """
          In each trial, look at the cross and keep
          your eye there while two pictures show,
          one after the other. Then say which had
          the better quality, or that they looked
          the same. You may rest before you answer.""",
          "Which was better?\n\n1: first     2: second     S: same",
          Map.of("1", "first", "2", "second", "s", "same"));

  private final List<Block> blocks = new ArrayList<>();
  private final StudySettings settings;

  /** A block for each saving in {@code sources}, on the scene that it names. */
  public SwaffordProtocol(
      int seed,
      Display display,
      Map<PeripheralLod, String> sources,
      Function<String, Scene> scenes) {
    if (sources.containsKey(PeripheralLod.RESOLUTION)
        && !DisplayKinds.of(display).hasScreenSpaceStages()) {
      throw new BadInputException(
          display.name() + ": the resolution block needs a flat monitor; pick others with --block");
    }
    Random random = Seeds.stream(seed, 0);
    StudySettings all = StudySettings.NONE;
    for (Map.Entry<PeripheralLod, String> source : new EnumMap<>(sources).entrySet()) {
      blocks.add(block(source.getKey(), scenes.apply(source.getValue()), random));
      all = all.withSource(source.getKey().toString(), source.getValue());
    }
    Collections.shuffle(blocks, random);
    settings = all;
  }

  /** The built-in scene that shows a saving. */
  public static String usualScene(PeripheralLod saving) {
    return switch (saving) {
      case RESOLUTION -> "garden";
      case OCCLUSION -> "cloister";
      case TERRAIN -> "hills";
      case RELIEF -> "reliefs";
    };
  }

  private static Block block(PeripheralLod saving, Scene scene, Random random) {
    FrameRequest reference =
        FrameRequest.still(scene.view(), Method.FULL, EyeState.at(0.5, 0.5))
            .withFoveation(PeripherySettings.saving(Map.of(saving, saving.foveal)));
    List<Trial> trials = new ArrayList<>();
    for (Map.Entry<String, Double> level :
        List.of(
            Map.entry("low", saving.low),
            Map.entry("medium", saving.medium),
            Map.entry("high", saving.high))) {
      Map<PeripheralLod, Double> periphery = Map.of(saving, level.getValue());
      FrameRequest foveated =
          reference.withMethod(Method.FOVEATED).withFoveation(PeripherySettings.saving(periphery));
      for (int point = 0; point < COLUMNS * ROWS; point++) {
        trials.addAll(bothOrders(level.getKey(), fixation(point), reference, foveated));
      }
      FrameRequest whollyPeripheral =
          foveated.withFoveation(new PeripherySettings(NO_WINDOW, periphery, false, false, null));
      trials.addAll(
          bothOrders(
              "control-" + level.getKey(), anyFixation(random), reference, whollyPeripheral));
      trials.add(
          new Trial("control-same", anyFixation(random), List.of(reference, reference), "same"));
    }
    Collections.shuffle(trials, random);
    return new Block(saving.toString(), scene, reference, trials);
  }

  private static List<Trial> bothOrders(
      String condition, Vector2dc fixation, FrameRequest reference, FrameRequest other) {
    return List.of(
        new Trial(condition, fixation, List.of(reference, other), "first"),
        new Trial(condition, fixation, List.of(other, reference), "second"));
  }

  private static Vector2dc anyFixation(Random random) {
    return fixation(random.nextInt(COLUMNS * ROWS));
  }

  private static Vector2dc fixation(int point) {
    int row = point / COLUMNS;
    return new Vector2d((point % COLUMNS + 1.0) / (COLUMNS + 1), (row + 1.0) / (ROWS + 1));
  }

  @Override
  Procedure procedure() {
    return PROCEDURE;
  }

  @Override
  List<Block> blocks() {
    return blocks;
  }

  @Override
  StudySettings settings() {
    return settings;
  }

  @Override
  String simulatedKey(SimulatedObserver observer, List<Raster> shown) {
    double firstsExcess = observer.flaws(shown.get(0)) - observer.flaws(shown.get(1));
    return Math.abs(firstsExcess) < 1 ? "s" : firstsExcess < 0 ? "1" : "2";
  }
}
