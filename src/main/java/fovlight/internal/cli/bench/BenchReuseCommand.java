package fovlight.internal.cli.bench;

import fovlight.internal.bench.ReuseBenchmark;
import fovlight.internal.bench.ReuseReport;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.GazeOptions;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.Display;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.opencl.Context;
import fovlight.internal.render.DisplayKinds;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.sequence.SequenceSpec;
import java.nio.file.Path;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight bench reuse}. */
@Command(
    name = "reuse",
    description =
        "Measure a sequence with and without reuse. Unless a gaze is given, it makes up saccades.")
public final class BenchReuseCommand implements Runnable {
  private static final double FRAMES_PER_S = 30;

  @Spec private CommandSpec spec;
  @Mixin private Messages messages;
  @Mixin private SceneOptions sceneOptions;
  @Mixin private DisplayOption displayOption;
  @Mixin private GazeOptions gazeOptions;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "How many frames, at 30 a second (default: 60).")
  private int frames = 60;

  @Option(names = "--json", paramLabel = "FILE.json", description = "Write every figure.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path jsonFile;

  @Mixin private DeviceOption deviceOption;

  @Override
  public void run() {
    Checks.within("--frames", frames, 2, 1_000_000);
    gazeOptions.check();
    if (jsonFile != null) {
      AtomicFile.requireWritable(jsonFile);
    }
    Display display = displayOption.load();
    // The retinal metrics need pinholes or lenslets, and this refuses any other display.
    display.array();
    DoubleFunction<EyeState> gaze =
        gazeOptions.loadOr(
            ReuseBenchmark::madeUpGaze, display, (frames - 1) / FRAMES_PER_S, messages::warn);
    Scene scene = sceneOptions.load(display, messages::warn);
    MethodSettings usual = DisplayKinds.of(display).usual();
    SequenceSpec sequence =
        SequenceSpec.timed(display, scene, RenderOptions.PLAIN, usual, gaze, 0, FRAMES_PER_S)
            .withReuse();
    try (Context context = deviceOption.open()) {
      ReuseReport report =
          new ReuseBenchmark(context, display, scene, sequence::request, frames, messages::say)
              .measure();
      spec.commandLine().getOut().println(report.table());
      if (jsonFile != null) {
        AtomicFile.writeText(jsonFile, report.json());
      }
    }
  }
}
