package fovlight.internal.bench;

import fovlight.internal.io.ProcessMemory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Reads this process's clocks and memory as a sequence's frames reach a folder. */
final class SequenceWatch {
  static final String PATTERN = "frame-%04d.png";
  private static final int READINGS = 10;
  private static final int MAX_COLLECTIONS = 12;
  private static final long POLL_NS = 5_000_000;

  /** The last frames are encoded with nothing left to render, and then the scene is let go. */
  private static final int TAIL_FRAMES = 4;

  /** {@code residentMb} is NaN where the system does not tell. */
  record Reading(int frames, double wallS, double processorS, double residentMb) {}

  final List<Reading> readings = new ArrayList<>();
  double firstHeapMb;
  double lastHeapMb;
  private final Path folder;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private int finished;

  private SequenceWatch(Path folder) {
    this.folder = folder;
  }

  /** Runs {@code render}, which writes the frames. All but the last are deleted as they come. */
  static SequenceWatch over(Runnable render, Path folder, int frames) {
    SequenceWatch watch = new SequenceWatch(folder);
    // A thread of its own, as the common pool encodes.
    CompletableFuture<Void> watching =
        CompletableFuture.runAsync(() -> watch.follow(frames), task -> new Thread(task).start());
    try {
      render.run();
    } finally {
      watch.ended.complete(null);
      watching.join();
    }
    return watch;
  }

  static Path frame(Path folder, int number) {
    return folder.resolve(String.format(Locale.ROOT, PATTERN, number));
  }

  static double processorS() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9;
  }

  /** Collections are forced only outside the timed span, which they would flatter and slow. */
  private void follow(int frames) {
    int first = frames / READINGS;
    int last = frames - TAIL_FRAMES;
    await(first);
    firstHeapMb = liveHeapMb();
    for (int i = 0; i < READINGS; i++) {
      await(first + (last - first) * i / (READINGS - 1));
      if (readings.isEmpty() || finished > readings.get(readings.size() - 1).frames()) {
        long resident = ProcessMemory.residentBytes().orElse(-1);
        double residentMb = resident < 0 ? Double.NaN : resident / 1e6;
        readings.add(new Reading(finished, System.nanoTime() / 1e9, processorS(), residentMb));
      }
    }
    lastHeapMb = liveHeapMb();
  }

  private void await(int count) {
    while (true) {
      while (Files.exists(frame(folder, finished))) {
        frame(folder, finished - 1).toFile().delete();
        finished++;
      }
      if (finished >= count || ended.isDone()) {
        return;
      }
      LockSupport.parkNanos(POLL_NS);
    }
  }

  /** The least over two frames, as the encoder's buffers come and go. */
  private double liveHeapMb() {
    long leastBytes = Long.MAX_VALUE;
    int until = finished + 2;
    for (int i = 0; i < MAX_COLLECTIONS && finished < until; i++) {
      System.gc();
      Runtime java = Runtime.getRuntime();
      leastBytes = Math.min(leastBytes, java.totalMemory() - java.freeMemory());
      LockSupport.parkNanos(8 * POLL_NS);
      await(0);
    }
    return leastBytes / 1e6;
  }
}
