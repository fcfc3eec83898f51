package fovlight.internal.study;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.Blur;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FovealWindow;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.PeripherySettings;
import fovlight.internal.scene.Scene;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many objects are at the yellow one's depth? (Hussain et al. 2020, section IV) */
public final class HussainProtocol extends Protocol {
  private static final int BLOCKS = 3;
  private static final int TRIALS_A_CONDITION = 15;
  private static final int MAX_COUNT = 5;
  private static final int MAX_ANSWER = 9;
  private static final Procedure PROCEDURE =
      new Procedure(
          "hussain",
          1,
          4,
          0,
          GazeRole.FOLLOWED,
          false,
          """
          In each trial, look at the cross. A table
          appears, with a yellow object at the cross.
          Look around freely, and count the other
          objects that are just as far back on the
          table as the yellow one.""",
          "How many others were at its depth?\n\nPress 0 to 9",
          IntStream.rangeClosed(0, MAX_ANSWER)
              .mapToObj(String::valueOf)
              .collect(Collectors.toUnmodifiableMap(digit -> digit, digit -> digit)));

  private record Task(boolean blurred, int count) {}

  private final List<Block> blocks = new ArrayList<>();
  private final Blur blur;

  public HussainProtocol(int seed, Display display, Blur blur) {
    if (!DisplayKinds.of(display).hasScreenSpaceStages()) {
      throw new BadInputException(
          display.name() + ": the blur needs a flat monitor, such as --display monitor");
    }
    this.blur = blur;
    Random random = Seeds.stream(seed, 0);
    for (int number = 1; number <= BLOCKS; number++) {
      blocks.add(block(number, display, random));
    }
  }

  /** Both conditions get the same counts, each on a table of its own. */
  private Block block(int number, Display display, Random random) {
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < TRIALS_A_CONDITION; i++) {
      tasks.add(new Task(false, 1 + i % MAX_COUNT));
      tasks.add(new Task(true, 1 + i % MAX_COUNT));
    }
    Collections.shuffle(tasks, random);
    List<Tabletop> tables =
        tasks.stream()
            .map(task -> Tabletop.arrange(Renderer.shapeOf(display), task.count, random))
            .toList();
    Scene scene = TabletopScene.of(tables, Renderer.shapeOf(display));
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      PeripherySettings foveation =
          new PeripherySettings(
              FovealWindow.DEFAULT, Map.of(), false, false, task.blurred ? blur : null);
      FrameRequest picture =
          FrameRequest.still(TabletopScene.view(scene, i), Method.FOVEATED, EyeState.at(0.5, 0.5))
              .withFoveation(foveation);
      trials.add(
          new Trial(
              task.blurred ? "blur" : "sharp",
              tables.get(i).referencePoint(),
              List.of(picture),
              String.valueOf(task.count)));
    }
    FrameRequest reference = FrameRequest.still(scene.view(), Method.FULL, EyeState.at(0.5, 0.5));
    return new Block(String.valueOf(number), scene, reference, trials);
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
    return StudySettings.NONE
        .with("blur-defocus", blur.defocusDegPerDioptre())
        .with("blur-periphery", blur.nearPeripheryDeg());
  }

  @Override
  String simulatedKey(SimulatedObserver observer, List<Raster> shown) {
    return String.valueOf(Math.min(MAX_ANSWER, observer.countLevelWithYellow(shown.get(0))));
  }
}
