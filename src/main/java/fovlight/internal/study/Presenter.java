package fovlight.internal.study;

import fovlight.internal.image.Raster;
import fovlight.internal.window.Ending;
import fovlight.internal.window.Key;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** Puts pictures up on time, and waits for keys. Times are {@code System.nanoTime}. */
final class Presenter {
  /** Shorter than the time between a tracker's messages. */
  private static final long POLL_NS = 5_000_000;

  private static final int SHOWINGS_KEPT = 7;

  /** Thrown out of any wait once the user has ended the run, or the hardware has. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Ending ending;

    Stopped(Ending ending) {
      super(ending.reason());
      this.ending = ending;
    }
  }

  private final @Nullable StudyScreen screen;
  private final DescriptiveStatistics tookNs = new DescriptiveStatistics(SHOWINGS_KEPT);
  private long leadNs;

  /** With no screen, only time passes. */
  Presenter(@Nullable StudyScreen screen) {
    this.screen = screen;
  }

  /** How long a picture takes to reach the screen: the median of the last few. */
  long leadNs() {
    return leadNs;
  }

  /** Shows a picture, and returns the time of its swap. Keys pressed before then are dropped. */
  long show(Raster canvas) {
    long startNs = System.nanoTime();
    long shownNs = screen == null ? startNs : screen.show(canvas);
    tookNs.addValue((double) (shownNs - startNs));
    leadNs = (long) tookNs.getPercentile(50);
    poll(0);
    return shownNs;
  }

  /** Starts early enough for it to come up at {@code dueNs}, and runs {@code watch} meanwhile. */
  long showAt(long dueNs, Raster canvas, Runnable watch) {
    waitUntil(dueNs - leadNs, watch);
    return show(canvas);
  }

  void waitUntil(long dueNs, Runnable watch) {
    watch.run();
    while (dueNs - System.nanoTime() > 0) {
      poll(dueNs - System.nanoTime());
      watch.run();
    }
  }

  String awaitKey(Set<String> names) {
    Optional<String> key;
    do {
      key = pollKey(names);
    } while (key.isEmpty());
    return key.get();
  }

  /** Polls briefly for one of these keys. Auto-repeat does not count as a press. */
  Optional<String> pollKey(Set<String> names) {
    return poll(POLL_NS).stream()
        .filter(key -> !key.repeat())
        .map(Key::name)
        .filter(names::contains)
        .findFirst();
  }

  /** An end is reported at the next call, so that an answer given just before it is kept. */
  private List<Key> poll(long waitNs) {
    if (screen == null) {
      LockSupport.parkNanos(Math.min(POLL_NS, waitNs));
      return List.of();
    }
    Optional<Ending> ending = screen.ending();
    if (ending.isPresent()) {
      throw new Stopped(ending.get());
    }
    return screen.keys(Math.min(POLL_NS, waitNs) / 1e9);
  }
}
