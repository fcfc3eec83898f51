package fovlight.internal.calibration.report;

import fovlight.internal.calibration.fit.Calibration;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.Backup;
import fovlight.internal.io.FileGuard;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The display file of a calibration and the report beside it. */
public final class ResultFiles {
  private final Path displayFile;

  /** Fails at once if the display file could not be written. */
  public ResultFiles(Path displayFile) {
    AtomicFile.requireWritable(displayFile);
    this.displayFile = displayFile;
    FileGuard.claim(beside(".html"));
    FileGuard.claim(beside(".refused.html"));
  }

  /** Writes an accepted calibration, keeping any earlier one, and tells of each file. */
  public void write(Calibration calibration, Consumer<String> messages) {
    if (calibration.refused()) {
      throw new IllegalArgumentException("a refused calibration must not be saved");
    }
    String toml = DisplayWriter.toToml(calibration.measurement().orElseThrow().display());
    String page = CalibrationReport.html(calibration);
    replace(
        displayFile,
        "# Calibrated from photos. " + Verdict.of(calibration).word() + ".\n" + toml,
        messages);
    replace(beside(".html"), page, messages);
  }

  /** The report of a refusal has its own name, so that it never hides that of the file in use. */
  public Path writeRefusal(Calibration calibration) {
    Path report = beside(".refused.html");
    AtomicFile.writeText(report, CalibrationReport.html(calibration));
    return report;
  }

  private static void replace(Path file, String text, Consumer<String> messages) {
    String kept = Backup.keep(file).map(copy -> "; the earlier one is now " + copy).orElse("");
    AtomicFile.writeText(file, text);
    messages.accept("Wrote " + file + kept);
  }

  private Path beside(String ending) {
    return displayFile.resolveSibling(
        String.valueOf(displayFile.getFileName()).replaceFirst("(?i)\\.toml$", "") + ending);
  }
}
