package fovlight.internal.cli.live;

import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.display.Display;
import fovlight.internal.live.playback.PlayRun;
import fovlight.internal.live.playback.PlaybackSettings;
import fovlight.internal.sequence.FrameList;
import fovlight.internal.window.Interruption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight play}. */
@Command(name = "play", description = "Show rendered frames on the panels, or in the preview.")
public final class PlayCommand implements Callable<Integer> {
  private static final long USUAL_CACHE_BYTES = 2_000_000_000;

  @Spec private CommandSpec spec;
  @Mixin private Messages messages;

  @Parameters(
      paramLabel = "FRAMES",
      description =
          "A folder of PNG frames, a pattern such as out/frame-%%04d.png, or one picture.")
  private Path source;

  @Mixin private DisplayOption displayOption;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "Frames a second (default: as they were rendered, or else 30).")
  private @Nullable Double framesPerS;

  @Mixin private ShowOptions showOptions;

  @Option(
      names = "--cache-mb",
      paramLabel = "MB",
      description = "Memory for decoded frames (default: 2000, or half of Java's if that is less).")
  private @Nullable Double cacheMb;

  @Mixin private DeviceOption deviceOption;

  @Override
  public Integer call() {
    OptionalDouble rate = Checks.optional("--fps", framesPerS, 0.001, 100_000);
    PlaybackSettings showing = showOptions.showing();
    long cacheBytes = cacheBytes();
    Display display = displayOption.load();
    Path named = Files.exists(source) ? source : displayOption.pictureFile(source);
    FrameList frames = new FrameList(named, display, showOptions.range(), rate, messages::warn);
    try (Interruption interruption = new Interruption()) {
      PlayRun run = new PlayRun(display, frames, showing, cacheBytes, messages::say);
      return ShowOptions.report(run.run(deviceOption::open, interruption), interruption, spec);
    }
  }

  /** Past two thirds of the heap, the collector has no room left to work in. */
  private long cacheBytes() {
    long heapBytes = Runtime.getRuntime().maxMemory();
    return cacheMb == null
        ? Math.min(USUAL_CACHE_BYTES, heapBytes / 2)
        : Math.round(1e6 * Checks.within("--cache-mb", cacheMb, 0, Math.floor(heapBytes / 1.5e6)));
  }
}
