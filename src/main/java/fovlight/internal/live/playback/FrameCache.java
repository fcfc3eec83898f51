package fovlight.internal.live.playback;

import fovlight.internal.image.Raster;
import fovlight.internal.window.Windows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Decodes frames ahead on other threads, and holds no more than a given number. The first ones are
 * kept for good, and the rest pass through a window that runs ahead of the one last asked for.
 */
final class FrameCache implements AutoCloseable {
  /** Moving the window costs time in proportion to its length. */
  private static final int LONGEST_WINDOW = 1024;

  private static final int MAX_THREADS = 16;

  private final IntFunction<Raster> decode;
  private final int count;
  private final boolean loop;
  private final int window;
  private final ExecutorService threads;
  private final List<CompletableFuture<Raster>> kept = new ArrayList<>();
  private final Map<Integer, CompletableFuture<Raster>> passing = new HashMap<>();

  /** {@code room} is in frames, and at least 1. */
  FrameCache(IntFunction<Raster> decode, int count, int room, boolean loop) {
    this.decode = decode;
    this.count = count;
    this.loop = loop;
    int cores = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    // A loop gains from every frame that it need not decode again, and one pass from a long lead.
    int wanted = loop ? Math.max(2 * cores, room / 4) : room;
    window = count <= room ? 0 : Math.min(LONGEST_WINDOW, Math.min(room, wanted));
    threads =
        Executors.newFixedThreadPool(
            Math.min(cores, room),
            task -> {
              Thread thread = new Thread(task, "fovlight-decode");
              thread.setDaemon(true);
              return thread;
            });
    int keeping = count <= room ? count : loop ? room - window : 0;
    for (int index = 0; index < keeping; index++) {
      kept.add(start(index));
    }
    moveWindow(0);
  }

  boolean holdsAll() {
    return kept.size() == count;
  }

  /** Completes once all that there is room for has been decoded. */
  CompletableFuture<?> filled() {
    return CompletableFuture.allOf(
        Stream.concat(kept.stream(), passing.values().stream()).toArray(CompletableFuture[]::new));
  }

  /** Waits if the frame is not ready. */
  Raster get(int index) {
    moveWindow(index);
    return Windows.await(
        index < kept.size() ? kept.get(index) : Objects.requireNonNull(passing.get(index)));
  }

  private void moveWindow(int from) {
    Set<Integer> ahead = new LinkedHashSet<>();
    int first = Math.max(from, kept.size());
    for (int index = first; index < first + window && (loop || index < count); index++) {
      ahead.add(index < count ? index : index - count + kept.size());
    }
    for (int index : List.copyOf(passing.keySet())) {
      if (!ahead.contains(index)) {
        Objects.requireNonNull(passing.remove(index)).cancel(false);
      }
    }
    ahead.forEach(index -> passing.computeIfAbsent(index, this::start));
  }

  private CompletableFuture<Raster> start(int index) {
    return CompletableFuture.supplyAsync(() -> decode.apply(index), threads);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
