package fovlight.internal.bench;

import fovlight.internal.display.Display;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.ReplayReader;
import fovlight.internal.live.replay.ReplayWriter;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.scene.Scene;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/**
 * Measures what recording adds to a frame, and the reading of a recording. See docs/performance.md.
 */
public record ReplayBenchmark(Context context, Display display, Scene scene, PrintWriter out) {
  private static final double FRAMES_PER_S = 90;

  public void run(int rounds, int askedFrames) throws IOException {
    int frames = Math.min(askedFrames, ReplayReader.MAX_FRAMES);
    double frameMs = Double.POSITIVE_INFINITY;
    try (Renderer renderer = new Renderer(context, display, scene)) {
      for (int round = 0; round < rounds; round++) {
        frameMs = Math.min(frameMs, renderer.render(request(0)).stats().frameMs());
      }
    }
    Path file = Files.createTempFile("fovlight-bench", ".csv");
    try {
      double[] rowsMs = write(file, frames);
      long startNs = System.nanoTime();
      int read = Replay.read(file, warning -> {}).frames().size();
      out.printf(
          Locale.ROOT,
          "recording a frame: %.3f ms (%.3f at the 99th percentile), %.2f%% of a %.1f ms frame%n"
              + "reading %d frames, %.1f MB: %.2f s%n",
          rowsMs[frames / 2],
          rowsMs[(int) (frames * 0.99)],
          100 * rowsMs[frames / 2] / frameMs,
          frameMs,
          read,
          Files.size(file) / 1e6,
          (System.nanoTime() - startNs) / 1e9);
    } finally {
      Files.delete(file);
    }
  }

  /** Each row's time in milliseconds, sorted. */
  private double[] write(Path file, int frames) {
    double[] rowsMs = new double[frames];
    Replay.Origin unknown = new Replay.Origin(Map.of(), false, "", "", "");
    try (ReplayWriter writer = new ReplayWriter(file, unknown)) {
      for (int frame = 0; frame < frames; frame++) {
        FrameRequest request = request(frame / FRAMES_PER_S);
        long startNs = System.nanoTime();
        writer.add(request.timeS(), request.timeS(), request);
        rowsMs[frame] = (System.nanoTime() - startNs) / 1e6;
      }
    }
    Arrays.sort(rowsMs);
    return rowsMs;
  }

  private FrameRequest request(double timeS) {
    EyeState gaze = EyeState.at(0.5 + 0.3 * Math.sin(timeS), 0.5 + 0.3 * Math.sin(2 * timeS));
    return FrameRequest.at(scene, timeS, DisplayKinds.of(display).usual(), gaze)
        .withEyebox(display.eyebox());
  }
}
