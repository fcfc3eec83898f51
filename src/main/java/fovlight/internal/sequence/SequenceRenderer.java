package fovlight.internal.sequence;

import fovlight.internal.display.Display;
import fovlight.internal.image.Canvas;
import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.FrameStats;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Renders a sequence's unfinished frames. Each device takes the range's next block when it is free,
 * and draws into one of two canvases while the other is encoded.
 */
public final class SequenceRenderer {
  private final SequenceSpec sequence;
  private final @Nullable FrameFolder folder;
  private final FrameRange range;
  private final int[] frames;
  private final Progress progress;
  private final SequenceReport report;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicBoolean toldOfCatchingUp = new AtomicBoolean();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private int taken;

  private SequenceRenderer(
      SequenceSpec sequence,
      @Nullable FrameFolder folder,
      FrameRange range,
      int[] frames,
      Progress progress) {
    this.sequence = sequence;
    this.folder = folder;
    this.range = range;
    this.frames = frames;
    this.progress = progress;
    report = new SequenceReport(frames.length, range.count() - frames.length, folder != null);
  }

  /** No device is opened if there is nothing to do. */
  public static SequenceReport render(
      FrameFolder folder, FrameRange range, List<Supplier<Context>> devices, Progress progress) {
    int[] frames = folder.unfinished(range, progress::warn);
    SequenceReport report =
        new SequenceRenderer(folder.sequence, folder, range, frames, progress).renderOn(devices);
    folder.tidy(range);
    return report;
  }

  /** Renders the frames and drops them, so that no encoder shares the processor. */
  public static SequenceReport time(
      SequenceSpec sequence, FrameRange range, List<Supplier<Context>> devices, Progress progress) {
    return new SequenceRenderer(sequence, null, range, range.numbers().toArray(), progress)
        .renderOn(devices);
  }

  private SequenceReport renderOn(List<Supplier<Context>> devices) {
    if (frames.length == 0) {
      return report;
    }
    progress.begin(range.count(), range.count() - frames.length);
    long blocks =
        IntStream.of(frames)
            .map(range::blockOf)
            .limit(devices.size() * (long) range.blockFrames())
            .distinct()
            .count();
    long startNs = System.nanoTime();
    devices.stream()
        .limit(blocks)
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
    return report;
  }

  private void work(Supplier<Context> device) {
    Display display = sequence.display();
    try (Context context = device.get();
        Renderer renderer = new Renderer(context, display, sequence.scene(), sequence.options())) {
      report.addDevice(context.device().name());
      List<Buffer> canvases =
          Stream.generate(renderer::newCanvas).limit(folder == null ? 1 : 2).toList();
      // A write for each canvas, so that one is encoded while the other waits for the disk.
      CompletableFuture<?> none = CompletableFuture.completedFuture(null);
      CompletableFuture<?>[] writes = {none, none};
      try {
        int turn = 0;
        int previous = -1;
        for (int index = takeBlock(); index < frames.length; index = after(index)) {
          int frame = frames[index];
          Buffer canvas = canvases.get(turn);
          writes[turn].join();
          canvas.unmap();
          if (!catchUp(renderer, canvas, previous, frame)) {
            return;
          }
          FrameStats stats = renderer.renderInto(sequence.request(frame), canvas);
          long startNs = System.nanoTime();
          Canvas pixels = renderer.map(canvas);
          FrameStats onHost = longer(stats, (System.nanoTime() - startNs) / 1e6);
          int done = index;
          writes[turn] = start(() -> write(done, pixels, onHost));
          previous = frame;
          turn = (turn + 1) % canvases.size();
        }
      } finally {
        // The writers read the device's memory, which closing frees.
        CompletableFuture.allOf(writes).join();
      }
    }
  }

  /**
   * Renders and drops what a frame builds on, unless this renderer has just made it. Returns false
   * if the run has failed.
   */
  private boolean catchUp(Renderer renderer, Buffer canvas, int previous, int frame) {
    int first = frame;
    while (first > previous + 1 && !sequence.restartsAt(first)) {
      first--;
    }
    if (first < frame && !toldOfCatchingUp.getAndSet(true)) {
      progress.say("catching up from frame " + first + ", as frame " + frame + " builds on it");
    }
    FrameRequest settled = null;
    for (int dropped = first; dropped < frame && failure.get() == null; dropped++) {
      FrameRequest request = sequence.request(dropped);
      if (settled == null || !repeats(request, settled)) {
        renderer.renderInto(request, canvas);
        settled = renderer.change().settled() ? request : null;
      }
    }
    return failure.get() == null;
  }

  private boolean repeats(FrameRequest request, FrameRequest before) {
    return !request.hasMovedSince(before, sequence.scene())
        && request.gaze().equals(before.gaze())
        && request.settings().equals(before.settings())
        && Objects.equals(request.pupil(), before.pupil())
        && Objects.equals(request.reuse(), before.reuse());
  }

  /** The index of the first frame of the next block that no device has. */
  private synchronized int takeBlock() {
    int first = taken;
    while (inOneBlock(first, taken)) {
      taken++;
    }
    return first;
  }

  private int after(int index) {
    return inOneBlock(index, index + 1) ? index + 1 : takeBlock();
  }

  private boolean inOneBlock(int index, int later) {
    return later < frames.length && range.blockOf(frames[later]) == range.blockOf(frames[index]);
  }

  private static FrameStats longer(FrameStats stats, double extraMs) {
    return new FrameStats(
        stats.raysFull(),
        stats.raysTraced(),
        stats.raysShaded(),
        stats.frameMs() + extraMs,
        stats.stagesMs());
  }

  private void write(int index, Canvas pixels, FrameStats stats) {
    double writeMs = 0;
    if (folder != null) {
      long startNs = System.nanoTime();
      folder.write(frames[index], pixels);
      writeMs = (System.nanoTime() - startNs) / 1e6;
    }
    report.addFrame(index, stats, writeMs);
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
