package fovlight.internal.cli.live;

import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.live.LiveRun;
import fovlight.internal.live.playback.PlaybackSettings;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.window.Interruption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code live} and {@code play} share: where frames are shown, which, and for how long. */
@HelpGroup("Showing")
final class ShowOptions {
  @Option(
      names = "--preview",
      description = "One window with what the eye would see, instead of the panels.")
  private boolean preview;

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
  private @Nullable Double seconds;

  @Option(
      names = "--frames",
      paramLabel = "FIRST:LAST",
      description = "Only these of the recorded frames.")
  private @Nullable String frames;

  @Option(names = "--loop", description = "Start again after the last recorded frame.")
  private boolean loop;

  @Option(names = "--paused", description = "Wait on the first recorded frame, for Space.")
  private boolean paused;

  PlaybackSettings showing() {
    double mostS = Checks.optional("--seconds", seconds, 0, 1e9).orElse(Double.POSITIVE_INFINITY);
    return new PlaybackSettings(preview, loop, paused, mostS);
  }

  @Nullable FrameRange range() {
    return frames == null ? null : FrameRange.parse(frames);
  }

  /** Prints how a run went, and returns its exit status. */
  static int report(LiveRun.Outcome outcome, Interruption interruption, CommandSpec spec) {
    spec.commandLine().getErr().println("fovlight: stopped: " + outcome.ending().reason());
    spec.commandLine().getOut().println(outcome.summary());
    int status = outcome.ending().fault() ? 1 : 0;
    interruption.exitWith(status);
    return status;
  }
}
