package fovlight.internal.calibration.capture;

import fovlight.internal.calibration.patterns.Patterns;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.FileGuard;
import fovlight.internal.io.TextFiles;
import fovlight.internal.io.TomlSection;
import fovlight.internal.io.TomlText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.joml.Vector3dc;

/**
 * The photos of one sweep, a folder for each place. A place's folder gets its name only when it is
 * complete, so the folders are the whole record of progress.
 */
final class SweepFolder {
  private static final int VERSION = 1;
  private static final String PLAN = "capture.toml";
  private static final String UNFINISHED = ".unfinished";
  private static final int MAX_PLAN_BYTES = 1 << 16;

  private final Path root;
  private final String patternsText;
  private final String placesText;

  /** Refuses a folder that holds anything but an earlier run of this sweep. Writes nothing. */
  SweepFolder(Path root, Patterns patterns, List<Vector3dc> placesMm) throws IOException {
    this.root = root;
    patternsText =
        patterns.fringes().stream()
            .map(fringe -> String.format(Locale.ROOT, "%.3f", fringe.periodPx()))
            .collect(Collectors.joining(" "));
    placesText =
        placesMm.stream()
            .map(at -> String.format(Locale.ROOT, "%.3f,%.3f,%.3f", at.x(), at.y(), at.z()))
            .collect(Collectors.joining(" "));
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new BadInputException(root + ": a file, where a folder for the photos is needed");
    }
    if (wasStarted()) {
      requireSamePlan();
    } else if (Files.exists(root)
        && Folders.list(root).stream().anyMatch(e -> !e.getFileName().toString().startsWith("."))) {
      throw new BadInputException(root + ": already holds other files; name a new folder");
    }
  }

  private void requireSamePlan() {
    Path file = root.resolve(PLAN);
    FileGuard.updates(file);
    TomlSection plan = TomlSection.parse(file.toString(), TextFiles.read(file, MAX_PLAN_BYTES));
    plan.version(VERSION);
    plan.allowOnly("version", "periods_px", "places_mm");
    if (!plan.text("periods_px").equals(patternsText)) {
      throw plan.error("periods_px", "belongs to another display; name a new folder");
    }
    if (!plan.text("places_mm").equals(placesText)) {
      throw plan.error("places_mm", "differs from this sweep's; repeat them or name a new folder");
    }
  }

  boolean wasStarted() {
    return Files.exists(root.resolve(PLAN));
  }

  void start() throws IOException {
    Files.createDirectories(root);
    AtomicFile.writeText(
        root.resolve(PLAN),
        "# What `fovlight calibrate capture` was asked for, so that it can resume.\n"
            + ("version = " + VERSION + "\n")
            + ("periods_px = " + TomlText.quote(patternsText) + "\n")
            + ("places_mm = " + TomlText.quote(placesText) + "\n"));
  }

  boolean isDone(int place) {
    return Files.isDirectory(folder(place));
  }

  /** An empty folder to shoot into: a place's photos must all come from one run. */
  Path begin() throws IOException {
    discardUnfinished();
    return Files.createDirectory(root.resolve(UNFINISHED));
  }

  void finish(int place) throws IOException {
    Files.move(root.resolve(UNFINISHED), folder(place));
  }

  void discardUnfinished() throws IOException {
    Folders.delete(root.resolve(UNFINISHED));
  }

  private Path folder(int place) {
    return root.resolve(String.format(Locale.ROOT, "place-%02d", place + 1));
  }
}
