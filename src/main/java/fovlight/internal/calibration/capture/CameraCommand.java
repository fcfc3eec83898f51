package fovlight.internal.calibration.capture;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A program that takes one photo each time it runs. It writes into a temporary folder, so it never
 * sees the user's folder names, in which gphoto2 and ffmpeg would both expand a %.
 */
public final class CameraCommand {
  private static final String PLACEHOLDER = "{}";
  private static final double POLL_S = 0.02;
  private static final int MAX_LOG_BYTES = 400;

  /** A webcam's first frames are dark or stale. */
  private static final int WARM_UP_FRAMES = 10;

  private final List<String> words;
  private final String fileName;
  private final Duration timeout;

  private CameraCommand(List<String> words, String fileName, Duration timeout) {
    this.words = List.copyOf(words);
    this.fileName = fileName;
    this.timeout = timeout;
  }

  /** A user's command, in which {} stands for the file to write. */
  public static CameraCommand ofCommand(String command, Duration timeout) {
    List<String> words = CommandWords.split(command);
    if (words.stream().skip(1).noneMatch(word -> word.contains(PLACEHOLDER))) {
      throw new BadInputException("the camera's command needs {} where the photo's name goes");
    }
    return new CameraCommand(words, "photo.jpg", timeout);
  }

  /** A webcam through ffmpeg; {@code options} go before its input, and may name another driver. */
  public static CameraCommand ofWebcam(String device, @Nullable String options, Duration timeout) {
    List<String> given = CommandWords.split(options == null ? "" : options);
    List<String> words = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-loglevel", "error"));
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String driver =
        system.startsWith("windows") ? "dshow" : system.startsWith("mac") ? "avfoundation" : "v4l2";
    boolean ownDriver = given.contains("-f");
    words.addAll(ownDriver ? List.of() : List.of("-f", driver));
    words.addAll(given);
    words.addAll(List.of("-i", !ownDriver && driver.equals("dshow") ? "video=" + device : device));
    words.addAll(List.of("-vf", "trim=start_frame=" + WARM_UP_FRAMES + ",setpts=PTS-STARTPTS"));
    words.addAll(List.of("-frames:v", "1", "-update", "1", PLACEHOLDER));
    return new CameraCommand(words, "photo.png", timeout);
  }

  /** Takes a photo into {@code folder}, named after the pattern and the format that it has. */
  Path shoot(Path folder, String pattern, Screen screen) throws IOException {
    Path scratch = Files.createTempDirectory("fovlight-camera");
    try {
      Path log = scratch.resolve("log");
      int status = run(scratch.resolve(fileName), log, pattern, screen);
      if (status != 0) {
        // Ctrl-C reaches the camera's program too, and is then the real cause.
        screen.hold(0.1);
        throw failure("ended with status " + status + " on " + pattern + lastWords(log));
      }
      for (Path file : Folders.list(scratch)) {
        Optional<String> extension = file.equals(log) ? Optional.empty() : extension(file);
        if (extension.isPresent()) {
          return Files.move(file, folder.resolve(pattern + extension.get()));
        }
      }
      throw failure("wrote no JPEG, PNG or TIFF photo of " + pattern + lastWords(log));
    } finally {
      Folders.delete(scratch);
    }
  }

  private int run(Path photo, Path log, String pattern, Screen screen) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(words.stream().map(w -> w.replace(PLACEHOLDER, "" + photo)).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("FOVLIGHT_PATTERN", pattern);
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new BadInputException("cannot run '" + words.get(0) + "'; is it installed?", e);
    }
    try {
      process.getOutputStream().close();
      long endNs = System.nanoTime() + timeout.toNanos();
      while (process.isAlive()) {
        if (System.nanoTime() - endNs > 0) {
          throw failure("took more than " + timeout.toMillis() / 1000.0 + " s on " + pattern);
        }
        screen.keys(POLL_S);
      }
      return process.exitValue();
    } finally {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static Optional<String> extension(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      return Optional.ofNullable(
          switch (head) {
            case "89504e47" -> ".png";
            case "49492a00", "4d4d002a" -> ".tif";
            default -> head.startsWith("ffd8ff") ? ".jpg" : null;
          });
    }
  }

  private static String lastWords(Path log) throws IOException {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - MAX_LOG_BYTES));
      String text = TextFiles.decode(in.readAllBytes()).replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
      return text.isEmpty() ? "" : ": " + text;
    }
  }

  private Stopped failure(String problem) {
    return new Stopped("the camera's program, " + words.get(0) + ", " + problem, true);
  }
}
