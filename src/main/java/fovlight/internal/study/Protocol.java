package fovlight.internal.study;

import fovlight.internal.image.Raster;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Scene;
import java.util.List;
import java.util.Map;
import org.joml.Vector2dc;

/** A study as planned for one seed: its trials in order, and how each is carried out. */
public abstract sealed class Protocol permits SunProtocol, SwaffordProtocol, HussainProtocol {
  /** What the tracker's gaze does while a stimulus is up. */
  enum GazeRole {
    /** It steers the rendering. */
    FOLLOWED,
    /** It must stay on the cross, or the trial is void. */
    HELD
  }

  /**
   * What all its trials share.
   *
   * @param gapS between two pictures of one trial
   * @param showsReference whether the subject studies the reference before the trials
   * @param answers by the name of their key
   */
  record Procedure(
      String name,
      double blankS,
      double stimulusS,
      double gapS,
      GazeRole gazeRole,
      boolean showsReference,
      String instructions,
      String question,
      Map<String, String> answers) {}

  abstract Procedure procedure();

  abstract List<Block> blocks();

  /** What must stay the same for a run to resume, apart from the seed and the display. */
  abstract StudySettings settings();

  /** The key that a simulated observer presses on seeing a trial's pictures. */
  abstract String simulatedKey(SimulatedObserver observer, List<Raster> shown);

  final List<Trial> trials() {
    return blocks().stream().flatMap(block -> block.trials().stream()).toList();
  }

  /**
   * Trials on one scene, after instructions and a pause.
   *
   * @param reference the scene at full quality
   */
  record Block(String name, Scene scene, FrameRequest reference, List<Trial> trials) {}

  /**
   * One question.
   *
   * @param fixation where the cross is, in canvas widths and heights from the bottom left
   * @param pictures in the order shown; their gaze is set when they are rendered
   * @param expected the right answer
   */
  record Trial(
      String condition, Vector2dc fixation, List<FrameRequest> pictures, String expected) {}
}
