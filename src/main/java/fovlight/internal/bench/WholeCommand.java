package fovlight.internal.bench;

import fovlight.internal.io.ProcessMemory;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.joml.Vector3dc;

/**
 * What one view costs from the command to a PNG on disk. It runs in a process of its own, so that
 * nothing else that the benchmark did counts.
 *
 * @param peakBytes resident memory, the model reader's process included; 0 where it is not told
 */
public record WholeCommand(double seconds, long peakBytes) {
  private static final long POLL_MS = 40;

  /** {@code render} is the main class, the command and the options that all views share. */
  static WholeCommand measure(List<String> render, BenchView view) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(render);
    command.add("--gaze=" + view.gaze().x() + "," + view.gaze().y());
    if (view.lookFrom() != null) {
      command.add("--look-from=" + text(view.lookFrom()));
    }
    if (view.lookAt() != null) {
      command.add("--look-at=" + text(view.lookAt()));
    }
    try {
      Path picture = Files.createTempFile("fovlight-bench", ".png");
      try {
        command.addAll(List.of("-o", picture.toString(), "--", view.source()));
        return watch(command);
      } finally {
        Files.deleteIfExists(picture);
      }
    } catch (IOException e) {
      throw new IllegalStateException("cannot time the render command: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while timing the render command", e);
    }
  }

  private static WholeCommand watch(List<String> command) throws IOException, InterruptedException {
    long startNs = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    long peak = 0;
    while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
      long family =
          Stream.concat(Stream.of(process.toHandle()), process.children())
              .mapToLong(member -> ProcessMemory.residentBytes(member).orElse(0))
              .sum();
      peak =
          Math.max(peak, Math.max(family, ProcessMemory.peakBytes(process.toHandle()).orElse(0)));
    }
    if (process.exitValue() != 0) {
      throw new IOException("it ended with status " + process.exitValue());
    }
    return new WholeCommand((System.nanoTime() - startNs) / 1e9, peak);
  }

  private static String text(Vector3dc point) {
    return point.x() + "," + point.y() + "," + point.z();
  }
}
