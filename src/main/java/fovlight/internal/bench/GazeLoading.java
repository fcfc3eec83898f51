package fovlight.internal.bench;

import fovlight.internal.gaze.file.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How long a generated gaze file takes to load, and one {@link #TIMES} as long. */
record GazeLoading(long shortBytes, double shortS, long longBytes, double longS) {
  static final int TIMES = 10;
  private static final int ROUNDS = 3;

  /** Takes the best of alternating rounds, so that the first one's warming up does not count. */
  static GazeLoading measure(GazeFiles form, double seconds, Path folder) throws IOException {
    Path shorter = folder.resolve("short-gaze");
    Path longer = folder.resolve("long-gaze");
    double shortEndS = form.write(shorter, seconds);
    double longEndS = form.write(longer, TIMES * seconds);
    double shortS = Double.POSITIVE_INFINITY;
    double longS = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      shortS = Math.min(shortS, loadS(shorter, shortEndS));
      longS = Math.min(longS, loadS(longer, longEndS));
    }
    var result = new GazeLoading(Files.size(shorter), shortS, Files.size(longer), longS);
    Files.delete(shorter);
    Files.delete(longer);
    return result;
  }

  private static double loadS(Path file, double endS) {
    System.gc();
    long startNs = System.nanoTime();
    Recording recording = Recording.read(file, null, warning -> {});
    double seconds = (System.nanoTime() - startNs) / 1e9;
    if (recording.endS() != endS) {
      throw new IllegalStateException(file + " was not read to its end");
    }
    return seconds;
  }

  double ratio() {
    return longS / shortS;
  }
}
