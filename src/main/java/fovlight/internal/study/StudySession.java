package fovlight.internal.study;

import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.study.Protocol.Block;
import fovlight.internal.study.Protocol.Trial;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Interruption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out the trials that a results file still lacks. */
public final class StudySession {
  private static final double FAREWELL_S = 2;

  /** Slower than this, a picture that follows the gaze visibly trails it. */
  private static final long SLOW_FRAME_NS = 50_000_000;

  private final Study study;
  private final Protocol.Procedure procedure;
  private final ResultsFile results;
  private final Context context;
  private final Presenter presenter;
  private final PromptScreens prompts;

  private StudySession(Study study, ResultsFile results, Context context, Presenter presenter) {
    this.study = study;
    this.results = results;
    this.context = context;
    this.presenter = presenter;
    procedure = study.protocol().procedure();
    prompts = new PromptScreens(study.display());
  }

  /** Call it from the main thread. Returns why it stopped early, if it did. */
  public static Optional<Ending> run(
      Study study, ResultsFile results, Context context, Interruption interruption) {
    try (StudyScreen screen = open(study, context, interruption)) {
      new StudySession(study, results, context, new Presenter(screen)).runBlocks();
      return Optional.empty();
    } catch (Presenter.Stopped stopped) {
      study.annotate("study stopped: " + stopped.ending.reason(), 0);
      return Optional.of(stopped.ending);
    }
  }

  private static @Nullable StudyScreen open(
      Study study, Context context, Interruption interruption) {
    return switch (study.screen()) {
      case PANELS -> StudyScreen.panels(study.display(), interruption);
      case WINDOW -> StudyScreen.window(study.display(), context, interruption);
      case NONE -> null;
    };
  }

  private void runBlocks() {
    study.annotate("study start: " + procedure.name() + ", subject " + study.subject(), 0);
    int before = 0;
    for (Block block : study.protocol().blocks()) {
      if (results.done() < before + block.trials().size()) {
        runBlock(block, results.done() - before);
      }
      before += block.trials().size();
    }
    study.annotate("study end", 0);
    long shownNs = presenter.show(prompts.text("That was the last trial. Thank you."));
    presenter.waitUntil(shownNs + (long) (FAREWELL_S * study.timeScale() * 1e9), () -> {});
  }

  private void runBlock(Block block, int first) {
    presenter.show(prompts.text("One moment"));
    try (Stimuli stimuli = new Stimuli(context, study.display(), study.viewer(), block)) {
      stimuli.measure(() -> presenter.pollKey(Set.of()));
      warnIfSlow(stimuli);
      Raster reference = stimuli.render(block.reference(), block.trials().get(0).fixation()).copy();
      String left = block.trials().size() - first + " trials follow. Press Space to start.";
      pause(prompts.text(procedure.instructions() + "\n\n" + left), "the instructions");
      if (procedure.showsReference()) {
        pause(reference, "the reference");
      }
      Raster question = prompts.text(procedure.question());
      for (Trial trial : block.trials().subList(first, block.trials().size())) {
        String label = "trial " + (results.done() + 1);
        TrialTiming timing =
            new TrialRun(study, presenter, stimuli, trial, label).show(prompts, question);
        String key = study.simulated() ? simulatedKey(trial, timing, reference) : personsKey();
        double reactionMs = (System.nanoTime() - timing.endNs()) / 1e6;
        String answer = Objects.requireNonNull(procedure.answers().get(key));
        String remark = timing.voidReason().isEmpty() ? "" : ", void: " + timing.voidReason();
        study.annotate(label + " answer: " + answer + remark, 0);
        results.add(timing, answer, study.simulated() ? Double.NaN : reactionMs);
        // The subject may be able to read this, so it leaves the condition out.
        study.say().accept(label + " of " + results.total() + " saved" + remark);
      }
    }
  }

  private void warnIfSlow(Stimuli stimuli) {
    if (study.tracker() != null
        && procedure.gazeRole() == Protocol.GazeRole.FOLLOWED
        && stimuli.allowedNs() > SLOW_FRAME_NS) {
      study
          .say()
          .accept(
              "warning: every condition follows the gaze at the slowest one's pace, a frame in "
                  + stimuli.allowedNs() / 1_000_000
                  + " ms or more");
    }
  }

  private void pause(Raster picture, String what) {
    presenter.show(picture);
    study.annotate(what, 0);
    if (!study.simulated()) {
      study.say().accept("showing " + what + "; Space goes on, Escape stops");
      presenter.awaitKey(Set.of("space"));
    }
  }

  private String personsKey() {
    return presenter.awaitKey(procedure.answers().keySet());
  }

  /** Each trial has its own noise, so that stopping and resuming changes no answer. */
  private String simulatedKey(Trial trial, TrialTiming timing, Raster reference) {
    SimulatedObserver observer =
        new SimulatedObserver(
            study.angles(),
            reference,
            trial.fixation(),
            Seeds.stream(study.seed(), results.done() + 1));
    return study.protocol().simulatedKey(observer, timing.pictures());
  }
}
