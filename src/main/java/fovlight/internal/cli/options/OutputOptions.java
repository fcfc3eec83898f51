package fovlight.internal.cli.options;

import fovlight.internal.image.CanvasFormat;
import fovlight.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code render} writes. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png",
      description = "The picture for the panels; or OUT.exr, for linear light.")
  @Writes(Writes.Kind.DERIVED)
  public Path file;

  @Mixin private BitDepthOption bitDepth;

  @Option(names = "--per-panel", description = "Write OUT-panel1.png and so on, not the canvas.")
  public boolean perPanel;

  @Option(names = "--stats", paramLabel = "FILE.json", description = "Write rays and times.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path statsFile;

  public CanvasFormat format() {
    return bitDepth.requireFormat(file);
  }

  public void requireWritable(Stream<Path> pictures) {
    Stream.concat(pictures, Stream.ofNullable(statsFile)).forEach(AtomicFile::requireWritable);
  }

  public void saveStats(String json) {
    if (statsFile != null) {
      AtomicFile.writeText(statsFile, json);
    }
  }
}
