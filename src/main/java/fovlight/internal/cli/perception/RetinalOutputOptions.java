package fovlight.internal.cli.perception;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.BitDepthOption;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.output.OutputNames;
import fovlight.internal.output.RetinalOutput;
import fovlight.internal.output.VideoFile;
import fovlight.internal.perception.FocusSweep;
import fovlight.internal.sequence.FrameList;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How retinal images are stored. */
@HelpGroup("Video")
final class RetinalOutputOptions {
  private static final double SWEEP_FRAMES_PER_S = 10;

  /** Other names hold PNG, but these would mislead. */
  private static final List<String> UNWRITTEN =
      List.of(".avi", ".gif", ".m4v", ".mpg", ".mpeg", ".ogv", ".wmv");

  @Mixin private BitDepthOption bitDepth;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "A video's frames a second (default: a sequence's own, or 10).")
  private @Nullable Double framesPerS;

  @Option(names = "--ffmpeg", paramLabel = "PROGRAM", description = "For video (default: on PATH).")
  private String ffmpeg = "ffmpeg";

  RetinalOutput ofOne(Path output) {
    require(!VideoFile.isVideo(output), output + ": a video needs --sweep, or a sequence to read");
    return pictures(output, List.of(output));
  }

  RetinalOutput ofSweep(Path output, FocusSweep sweep) {
    return several(output, 0, sweep.steps(), SWEEP_FRAMES_PER_S);
  }

  RetinalOutput ofFrames(Path output, FrameList frames) {
    return several(output, frames.firstNumber(), frames.count(), frames.framesPerS());
  }

  private RetinalOutput several(Path output, int first, int count, double usualFramesPerS) {
    if (!VideoFile.isVideo(output)) {
      return pictures(output, RetinalOutput.numbered(output, first, count));
    }
    require(bitDepth.format(output) == CanvasFormat.CODES_8, output + ": a video has 8 bits");
    double rate =
        within("--fps", Objects.requireNonNullElse(framesPerS, usualFramesPerS), 0.001, 100_000);
    return RetinalOutput.video(output, ffmpeg, rate);
  }

  private RetinalOutput pictures(Path output, List<Path> files) {
    require(
        framesPerS == null && !UNWRITTEN.contains(OutputNames.ending(output)),
        output + ": for a video, end the name in .mp4, .mov, .mkv or .webm");
    return RetinalOutput.pictures(files, bitDepth.format(output));
  }
}
