package fovlight.internal.study;

import fovlight.internal.gaze.GazeSource;
import fovlight.internal.image.Raster;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.study.Protocol.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One trial on the screen, from its blank to its question. */
final class TrialRun {
  private static final double CROSS_S = 0.5;
  private static final long PATIENCE_NS = 5_000_000_000L;

  /** Up to this share, late frames are put down to other programs. */
  private static final double MAX_LATE_SHARE = 0.05;

  private final Study study;
  private final Protocol.Procedure procedure;
  private final Presenter presenter;
  private final Stimuli stimuli;
  private final Trial trial;
  private final String label;
  private final @Nullable FixationWatch watch;
  private final List<Long> swapsNs = new ArrayList<>();
  private int frames;
  private int lateFrames;

  /** {@code label} starts its annotations and messages. */
  TrialRun(Study study, Presenter presenter, Stimuli stimuli, Trial trial, String label) {
    this.study = study;
    this.presenter = presenter;
    this.stimuli = stimuli;
    this.trial = trial;
    this.label = label;
    procedure = study.protocol().procedure();
    GazeSource tracker = study.tracker();
    watch =
        tracker == null
            ? null
            : new FixationWatch(tracker, study.angles(), trial.fixation(), study.fixationDeg());
  }

  TrialTiming show(PromptScreens prompts, Raster question) {
    Raster cross = prompts.cross(trial.fixation());
    swapsNs.add(presenter.show(prompts.blank()));
    long renderingNs = trial.pictures().size() * stimuli.allowedNs();
    long blankNs = Math.max(scaledNs(procedure.blankS()), renderingNs + presenter.leadNs());
    List<Raster> pictures =
        trial.pictures().stream().map(one -> stimuli.render(one, trial.fixation()).copy()).toList();
    lateFrames += System.nanoTime() - lastSwapNs() > blankNs - presenter.leadNs() ? 1 : 0;
    swapsNs.add(presenter.showAt(lastSwapNs() + blankNs, cross, () -> {}));
    boolean fixated = awaitFixation();
    for (int index = 0; index < pictures.size(); index++) {
      showAfter(index == 0 ? 0 : procedure.gapS(), pictures.get(index));
      frames++;
      String picture = pictures.size() == 1 ? "" : " picture " + (index + 1);
      study.annotate(
          label + picture + ": " + trial.condition(), scaledNs(procedure.stimulusS()) / 1e9);
      if (watch != null && procedure.gazeRole() == Protocol.GazeRole.FOLLOWED) {
        followGaze(watch, trial.pictures().get(index));
      }
      showAfter(procedure.stimulusS(), index + 1 < pictures.size() ? cross : question);
    }
    if (lateFrames > MAX_LATE_SHARE * frames) {
      stimuli.allowMore();
    }
    return timing(pictures, fixated);
  }

  /** Waits until the eye rests on the cross; false if the wait was abandoned. */
  private boolean awaitFixation() {
    if (watch == null) {
      presenter.waitUntil(lastSwapNs() + scaledNs(CROSS_S) - presenter.leadNs(), () -> {});
      return true;
    }
    boolean told = false;
    while (!watch.hasRested(System.nanoTime(), scaledNs(CROSS_S))) {
      boolean space = presenter.pollKey(Set.of("space")).isPresent();
      if (told && (space || study.simulated())) {
        return false;
      }
      if (!told && System.nanoTime() - lastSwapNs() > PATIENCE_NS) {
        told = true;
        study
            .say()
            .accept(
                "%s waits: %s. Space goes on and voids it"
                    .formatted(label, watch.trouble(System.nanoTime())));
      }
    }
    return true;
  }

  /**
   * Re-renders for the current gaze, at the same frame rate in every condition. It starts no frame
   * that would delay the stimulus's offset.
   */
  private void followGaze(FixationWatch eye, FrameRequest picture) {
    long shownNs = lastSwapNs();
    long endNs = shownNs + scaledNs(procedure.stimulusS());
    while (endNs - shownNs > stimuli.allowedNs() + 2 * presenter.leadNs()) {
      Raster frame = stimuli.render(picture, eye.check(System.nanoTime()));
      lateFrames += System.nanoTime() - shownNs > stimuli.allowedNs() ? 1 : 0;
      presenter.waitUntil(shownNs + stimuli.allowedNs(), this::checkGaze);
      shownNs = presenter.show(frame);
      frames++;
    }
  }

  private void showAfter(double seconds, Raster canvas) {
    swapsNs.add(presenter.showAt(lastSwapNs() + scaledNs(seconds), canvas, this::checkGaze));
  }

  private void checkGaze() {
    if (watch != null) {
      watch.check(System.nanoTime());
    }
  }

  private long lastSwapNs() {
    return swapsNs.get(swapsNs.size() - 1);
  }

  private long scaledNs(double seconds) {
    return (long) (seconds * study.timeScale() * 1e9);
  }

  private TrialTiming timing(List<Raster> pictures, boolean fixated) {
    List<Double> phasesMs = new ArrayList<>();
    for (int swap = 1; swap < swapsNs.size(); swap++) {
      phasesMs.add((swapsNs.get(swap) - swapsNs.get(swap - 1)) / 1e6);
    }
    GazeSource tracker = study.tracker();
    String voidReason = watch == null ? "" : watch.voidReason(procedure.gazeRole());
    long onsetNs = swapsNs.get(2);
    return new TrialTiming(
        pictures,
        phasesMs,
        frames,
        lateFrames,
        tracker == null ? Double.NaN : tracker.trackerTimeS(onsetNs),
        lastSwapNs(),
        watch == null ? Double.NaN : watch.maxOffDeg(),
        fixated ? voidReason : "no fixation");
  }
}
