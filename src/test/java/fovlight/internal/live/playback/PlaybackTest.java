package fovlight.internal.live.playback;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.image.Raster;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The timetable on a made-up clock, and the cache with a made-up decoder. */
class PlaybackTest {
  private static final long MS = 1_000_000;

  private final List<Integer> decoded = new CopyOnWriteArrayList<>();

  /** Frames are 100 ms apart, and reach the screen 30 ms after they are handed over. */
  private static String show(double mostBehindS, int... workMs) {
    Timetable timetable = new Timetable(0.02, mostBehindS);
    timetable.shownUntimed();
    timetable.restart(0);
    long nowNs = 0;
    for (int i = 0; i < workMs.length; i++) {
      nowNs = Math.max(nowNs + workMs[i] * MS, timetable.dueNs(0.1));
      timetable.shown(i + 1, 0.1, nowNs, nowNs + 30 * MS);
    }
    return timetable.summary();
  }

  @Test
  void lateFramesAreCountedAndNamed() {
    assertThat(show(0, 10, 110, 10, 10))
        .isEqualTo("5 frames in 0.40 s, for 0.40 s planned; 0 late");
    assertThat(show(0, 10, 250, 10, 10))
        .isEqualTo("5 frames in 0.55 s, for 0.40 s planned; 1 late, by at most 150 ms: 2");
    assertThat(show(0.5, 10, 250, 10, 10))
        .isEqualTo("5 frames in 0.40 s, for 0.40 s planned; 2 late, by at most 150 ms: 2, 3");
    // No one frame is a refresh late, but they add up.
    assertThat(show(0, 110, 110, 110, 110))
        .isEqualTo("5 frames in 0.44 s, for 0.40 s planned; 2 late, by at most 20 ms: 2, 4");
  }

  private FrameCache cache(int count, int room, boolean loop) {
    FrameCache cache =
        new FrameCache(
            index -> {
              decoded.add(index);
              return Raster.blank(index, 1);
            },
            count,
            room,
            loop);
    cache.filled().join();
    return cache;
  }

  private void walk(FrameCache cache, int count, IntStream steps, int room) {
    steps.forEach(
        step -> {
          int before = decoded.size();
          assertThat(cache.get(step % count).widthPx()).isEqualTo(step % count);
          cache.filled().join();
          assertThat(decoded.size() - before).isLessThanOrEqualTo(room);
        });
  }

  @Test
  void framesThatFitAreDecodedOnce() {
    try (FrameCache cache = cache(10, 10, true)) {
      assertThat(decoded).hasSize(10);
      walk(cache, 10, IntStream.range(0, 30), 0);
    }
  }

  @Test
  void aLongSequenceIsDecodedAheadWithinItsRoom() {
    try (FrameCache cache = cache(50, 8, false)) {
      assertThat(decoded).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
      walk(cache, 50, IntStream.range(0, 50), 1);
      assertThat(decoded).hasSize(50);
      walk(cache, 50, IntStream.of(0), 8);
      assertThat(decoded).as("the first frames were let go").hasSize(58);
    }
  }

  @Test
  void aLongLoopKeepsWhatFits() {
    try (FrameCache cache = cache(300, 200, true)) {
      assertThat(decoded).hasSize(200);
      walk(cache, 300, IntStream.range(0, 601), 1);
      assertThat(decoded.stream().filter(index -> index == 149)).hasSize(1);
      assertThat(decoded.stream().filter(index -> index == 299)).hasSize(2);
    }
    try (FrameCache cache = cache(3, 1, true)) {
      walk(cache, 3, IntStream.of(0, 1, 2, 3, 2), 1);
    }
  }
}
