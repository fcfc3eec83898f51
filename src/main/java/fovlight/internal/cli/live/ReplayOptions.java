package fovlight.internal.cli.live;

import static fovlight.internal.cli.options.Checks.require;

import fovlight.internal.cli.options.BitDepthOption;
import fovlight.internal.cli.options.FoveationOptions;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.cli.options.MethodOptions;
import fovlight.internal.cli.options.PupilOptions;
import fovlight.internal.cli.options.ViewerOption;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.ReplayChanges;
import fovlight.internal.render.request.RenderOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code live} that record a run and replay it. */
@HelpGroup("Replays")
final class ReplayOptions {
  private static final List<String> LIVE_ONLY =
      List.of(
          "--save-replay", "--gaze", "--follow-head", "--trust-eye", "--record", "--target-fps");
  private static final List<String> REPLAY_ONLY =
      List.of("--output", "--allow-changes", "--frames", "--loop", "--paused");
  private static final List<String> WINDOWS_ONLY =
      List.of("--preview", "--seconds", "--loop", "--paused", "--log", "--save-to");

  @Option(
      names = "--save-replay",
      paramLabel = "FILE.csv",
      description = "Record the gaze, camera and settings of every frame, for --replay.")
  @Writes
  @Nullable Path saveFile;

  @Option(
      names = "--replay",
      paramLabel = "FILE.csv",
      description = "Show a recorded run again, with its scene, display and settings.")
  @Nullable Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATTERN",
      description = "Write the replay to DIR/frame-%%04d.png or .exr, and open no window.")
  @Writes(Writes.Kind.DERIVED)
  @Nullable Path output;

  @Mixin private BitDepthOption bitDepthOption;

  @Option(
      names = "--allow-changes",
      description = "Replay even if the scene or display is not the recorded one.")
  boolean allowChanges;

  void check(ParseResult parsed) {
    if (file == null) {
      refuse(parsed, REPLAY_ONLY, " needs --replay");
    } else {
      String why = " cannot go with --replay, which takes the eye and the pace from its file";
      refuse(parsed, LIVE_ONLY, why);
      for (Object mixin : List.of(new PupilOptions(), new ViewerOption())) {
        List<OptionSpec> matched = RecordedOptions.matched(parsed, mixin);
        refuse(parsed, matched.stream().map(OptionSpec::longestName).toList(), why);
      }
    }
    if (output == null) {
      refuse(parsed, List.of("--bit-depth"), " needs -o");
    } else {
      refuse(parsed, WINDOWS_ONLY, " cannot go with -o, which opens no window");
    }
    if (saveFile != null) {
      AtomicFile.requireWritable(saveFile);
    }
  }

  private static void refuse(ParseResult parsed, List<String> options, String why) {
    options.forEach(option -> require(!parsed.hasMatchedOption(option), option + why));
  }

  /** Giving any foveation option discards all the recorded foveation settings. */
  static ReplayChanges changes(ParseResult parsed, MethodOptions options, Display display) {
    boolean foveation = !RecordedOptions.matched(parsed, new FoveationOptions()).isEmpty();
    return new ReplayChanges(
        parsed.hasMatchedOption("--method") ? options.method(display) : null,
        parsed.hasMatchedOption("--quality") ? options.quality() : null,
        foveation ? options.foveation(display) : null);
  }

  RenderOptions renderOptions(
      ParseResult parsed, MethodOptions options, Replay replay, RecordedOptions recorded) {
    boolean chosen =
        parsed.hasMatchedOption("--method") || parsed.hasMatchedOption("--full-meshes");
    return new RenderOptions(
        recorded.shading.shading(),
        output == null ? CanvasFormat.CODES_8 : bitDepthOption.requireFormat(output),
        chosen
            ? options.renderOptions(CanvasFormat.CODES_8).meshDetail()
            : replay.origin().meshDetail());
  }
}
