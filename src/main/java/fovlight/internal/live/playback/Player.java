package fovlight.internal.live.playback;

import fovlight.internal.live.LiveRun;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Interruption;
import fovlight.internal.window.Key;
import fovlight.internal.window.Windows;
import java.util.Optional;

/** Shows every frame of a source at its time, and obeys the keys that pause and step. */
final class Player {
  static final String HELP =
      """
      Space pause   Left Right step   PageUp PageDown 10 frames   Home start
      T status   Escape quit\
      """;

  private static final int NOWHERE = -1;
  private static final int FRAMES_A_PAGE = 10;
  private static final double IDLE_S = 0.1;
  private static final double LONE_FRAME_S = 1;

  private final Windows windows;
  private final FrameSource source;
  private final PlaybackSettings showing;
  private final Timetable timetable;
  private final Interruption interruption;
  private final long startNs = System.nanoTime();
  private Runnable accountForLast = () -> {};
  private int current = NOWHERE;
  private int sought;
  private boolean paused;
  private boolean showStatus;
  private boolean finished;

  /** See {@link Timetable} for {@code mostBehindS}. */
  Player(
      Windows windows,
      FrameSource source,
      PlaybackSettings showing,
      double mostBehindS,
      Interruption interruption) {
    this.windows = windows;
    this.source = source;
    this.showing = showing;
    this.interruption = interruption;
    timetable = new Timetable(windows.refreshS(), mostBehindS);
    paused = showing.paused();
    showStatus = showing.preview();
  }

  LiveRun.Outcome run() {
    do {
      if (sought != NOWHERE) {
        jump();
      } else if (paused) {
        idle();
      } else {
        advance();
      }
    } while (ending().isEmpty());
    collect();
    return new LiveRun.Outcome(ending().orElseThrow(), timetable.summary());
  }

  private Optional<Ending> ending() {
    return windows
        .ending()
        .or(
            () ->
                finished ? Optional.of(Ending.asked("the last frame was shown")) : Optional.empty())
        .or(() -> interruption.orTimeUp(startNs, showing.seconds()));
  }

  /** A frame that is only drawn afresh is not counted again. */
  private void jump() {
    collect();
    FrameSource.Slide slide = source.prepare(sought, status(sought));
    Windows.Shown shown = Windows.await(windows.show(slide.layers()));
    if (sought != current) {
      slide.whenShown().accept(shown);
      timetable.shownUntimed();
    }
    current = sought;
    sought = NOWHERE;
    timetable.restart(System.nanoTime());
  }

  private void idle() {
    windows.poll(IDLE_S).forEach(this::obey);
    if (sought == NOWHERE && (source.outdated() || windows.damaged())) {
      sought = current;
    }
    timetable.restart(System.nanoTime());
  }

  /** The next frame is prepared while the last is still on its way to the screen. */
  private void advance() {
    int next = (current + 1) % source.count();
    double gapS = gapS(next);
    if (next == 0 && !showing.loop()) {
      finished = awaitTurn(gapS);
      return;
    }
    FrameSource.Slide slide = source.prepare(next, status(next));
    if (awaitTurn(gapS)) {
      long handedNs = System.nanoTime();
      var coming = windows.show(slide.layers());
      current = next;
      accountForLast =
          () -> {
            Windows.Shown shown = Windows.await(coming);
            timetable.shown(source.firstNumber() + next, gapS, handedNs, shown.swappedNs());
            slide.whenShown().accept(shown);
          };
    } else {
      source.discard();
      if (sought == current && source.isSlowToGoBack()) {
        sought = next;
      }
    }
  }

  /** The last frame lasts as long as the mean of the others. */
  private double gapS(int next) {
    int last = source.count() - 1;
    if (next > 0) {
      return source.timeS(next) - source.timeS(next - 1);
    }
    return last == 0 ? LONE_FRAME_S : (source.timeS(last) - source.timeS(0)) / last;
  }

  /** False if the user wants something else meanwhile. */
  private boolean awaitTurn(double gapS) {
    collect();
    long dueNs = timetable.dueNs(gapS);
    do {
      windows.poll((dueNs - System.nanoTime()) / 1e9).forEach(this::obey);
      if (paused || sought != NOWHERE || ending().isPresent()) {
        return false;
      }
    } while (dueNs - System.nanoTime() > 0);
    return true;
  }

  private void collect() {
    Runnable account = accountForLast;
    accountForLast = () -> {};
    account.run();
  }

  private void obey(Key key) {
    switch (key.name()) {
      case "left" -> step(-1);
      case "right" -> step(1);
      case "page-up" -> step(-FRAMES_A_PAGE);
      case "page-down" -> step(FRAMES_A_PAGE);
      case "home" -> sought = 0;
      default -> {
        if (!key.repeat()) {
          toggle(key.name());
        }
      }
    }
  }

  private void toggle(String key) {
    switch (key) {
      case "space" -> paused = !paused;
      case "t" -> showStatus = !showStatus;
      default -> source.obey(key);
    }
    if (paused && sought == NOWHERE) {
      sought = current;
    }
  }

  private void step(int frames) {
    int to = (sought == NOWHERE ? current : sought) + frames;
    sought =
        showing.loop()
            ? Math.floorMod(to, source.count())
            : Math.max(0, Math.min(source.count() - 1, to));
    paused = true;
  }

  private String status(int index) {
    int first = source.firstNumber();
    return showStatus
        ? ("frame " + (first + index) + " of " + first + " to " + (first + source.count() - 1))
            + (paused ? ", paused; " : "; ")
            + (timetable.late() + " late")
        : "";
  }
}
