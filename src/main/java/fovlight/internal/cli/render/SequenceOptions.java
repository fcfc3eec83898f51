package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.render.request.Reuse;
import fovlight.internal.sequence.FrameRange;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code render} that make a sequence. */
@HelpGroup("Sequences")
final class SequenceOptions {
  @Option(
      names = "--frames",
      paramLabel = "FIRST:LAST",
      description = "Render a sequence, to -o DIR/frame-%%04d.png. Finished frames are kept.")
  private @Nullable String frames;

  @Option(names = "--fps", paramLabel = "N", description = "Frames a second (default: 30).")
  private double framesPerS = 30;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Render only every Nth frame, starting with the Ith; with --reuse, every Nth block of "
              + Reuse.RESTART_FRAMES
              + ".")
  private @Nullable String shard;

  @Option(names = "--all-devices", description = "Share the frames among all OpenCL devices.")
  private boolean allDevices;

  @Option(names = "--reuse", description = "Let each frame build on those before it, as live does.")
  boolean reuse;

  boolean given() {
    return frames != null;
  }

  void check(ParseResult parsed) {
    within("--fps", framesPerS, 0.001, 100_000);
    for (String option : List.of("--fps", "--shard", "--all-devices", "--reuse")) {
      require(given() || !parsed.hasMatchedOption(option), option + " needs --frames");
    }
    for (String option :
        List.of("--repeat", "--save-depth", "--save-importance", "--save-density")) {
      require(
          !given() || !parsed.hasMatchedOption(option),
          option + " is for a single frame; use --time instead of --frames");
    }
    require(
        !allDevices || !parsed.hasMatchedOption("--device"),
        "give --device or --all-devices, not both");
  }

  /** A still is frame 0. */
  FrameRange range() {
    FrameRange whole =
        FrameRange.parse(Objects.requireNonNullElse(frames, "0"))
            .inBlocksOf(reuse ? Reuse.RESTART_FRAMES : 1);
    return shard == null ? whole : whole.shard(shard);
  }

  double framesPerS() {
    return framesPerS;
  }

  List<Supplier<Context>> devices(DeviceOption single) {
    return allDevices
        ? Device.all().stream().<Supplier<Context>>map(device -> () -> new Context(device)).toList()
        : List.of(single::open);
  }
}
