package fovlight.internal.cli.options;

import fovlight.internal.image.CanvasFormat;
import fovlight.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The files that {@code render} writes. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.png",
      description =
          "The picture for the panels; or OUT.exr, for linear light. Only a sequence with --stats may go without.")
  @Writes(Writes.Kind.DERIVED)
  public @Nullable Path file;

  @Mixin private BitDepthOption bitDepth;

  @Option(names = "--per-panel", description = "Write OUT-panel1.png and so on, not the canvas.")
  public boolean perPanel;

  @Option(names = "--stats", paramLabel = "FILE.json", description = "Write rays and times.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path statsFile;

  public CanvasFormat format() {
    return file == null ? bitDepth.codes() : bitDepth.requireFormat(file);
  }

  /** A sequence that is only timed needs no pictures. */
  public void check(CommandLine command, boolean sequence) {
    if (file == null && !(sequence && statsFile != null)) {
      String other = sequence ? ", or '--stats=FILE.json' to time the frames and drop them" : "";
      throw new ParameterException(command, "Missing required option: '--output=OUT.png'" + other);
    }
    Checks.require(file != null || !perPanel, "--per-panel needs -o");
    format();
  }

  public void requireWritable(Stream<Path> pictures) {
    Stream.concat(pictures, Stream.ofNullable(statsFile)).forEach(AtomicFile::requireWritable);
  }

  public void saveStats(Supplier<String> json) {
    if (statsFile != null) {
      AtomicFile.writeText(statsFile, json.get());
    }
  }
}
