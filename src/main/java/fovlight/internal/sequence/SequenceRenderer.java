package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.image.Canvas;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * Renders a sequence's unfinished frames. Each device takes the next frame when it is free, and
 * draws into one of two canvases while the other is encoded.
 */
public final class SequenceRenderer {
  private final FrameFolder folder;
  private final int[] frames;
  private final Progress progress;
  private final SequenceReport report;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private SequenceRenderer(FrameFolder folder, int[] frames, int kept, Progress progress) {
    this.folder = folder;
    this.frames = frames;
    this.progress = progress;
    report = new SequenceReport(kept);
  }

  /** No device is opened if there is nothing to do. */
  public static SequenceReport render(
      FrameFolder folder, FrameRange range, List<Supplier<Context>> devices, Progress progress) {
    int[] frames = folder.unfinished(range, progress::warn);
    int kept = range.count() - frames.length;
    SequenceRenderer run = new SequenceRenderer(folder, frames, kept, progress);
    if (frames.length > 0) {
      progress.begin(range.count(), kept);
      run.renderOn(devices.subList(0, Math.min(devices.size(), frames.length)));
    }
    folder.tidy(range);
    return run.report;
  }

  private void renderOn(List<Supplier<Context>> devices) {
    long startNs = System.nanoTime();
    devices.stream()
        .map(device -> start(() -> work(device)))
        .toList()
        .forEach(CompletableFuture::join);
    threads.shutdown();
    progress.end();
    report.finish((System.nanoTime() - startNs) / 1e9);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  private void work(Supplier<Context> device) {
    SequenceSpec sequence = folder.sequence;
    Display display = sequence.display();
    try (Context context = device.get();
        Renderer renderer = new Renderer(context, display, sequence.scene(), sequence.options())) {
      report.addDevice(context.device().name());
      List<Buffer> canvases = List.of(renderer.newCanvas(), renderer.newCanvas());
      // A write for each canvas, so that one is encoded while the other waits for the disk.
      CompletableFuture<?> none = CompletableFuture.completedFuture(null);
      CompletableFuture<?>[] writes = {none, none};
      try {
        for (int turn = 0, next; (next = take()) < frames.length; turn = 1 - turn) {
          int frame = frames[next];
          Buffer canvas = canvases.get(turn);
          writes[turn].join();
          canvas.unmap();
          FrameStats stats = renderer.renderInto(sequence.request(frame), canvas);
          Canvas pixels = renderer.map(canvas);
          writes[turn] = start(() -> write(frame, pixels, stats));
        }
      } finally {
        // The writers read the device's memory, which closing frees.
        CompletableFuture.allOf(writes).join();
      }
    }
  }

  private int take() {
    return failure.get() == null ? taken.getAndIncrement() : frames.length;
  }

  private void write(int frame, Canvas pixels, FrameStats stats) {
    long startNs = System.nanoTime();
    folder.write(frame, pixels);
    report.addFrame(stats, (System.nanoTime() - startNs) / 1e6);
    progress.frameDone();
  }

  /** The first failure stops every device after the frame in hand. */
  private CompletableFuture<?> start(Runnable task) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            task.run();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        },
        threads);
  }
}
