package fovlight.internal.cli.bench;

import fovlight.internal.bench.LiveBenchmark;
import fovlight.internal.bench.ReplayBenchmark;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.Messages;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.display.Display;
import fovlight.internal.opencl.Context;
import fovlight.internal.scene.Scene;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight bench live}. */
@Command(
    name = "live",
    description =
        "Measure the live loop, the preview, the saving from a known pupil, memory and recording.")
public final class BenchLiveCommand implements Callable<Integer> {
  enum Part {
    LOOP,
    PREVIEW,
    PUPIL,
    MEMORY,
    REPLAY
  }

  @Spec private CommandSpec spec;
  @Mixin private Messages messages;
  @Mixin private SceneOptions sceneOptions;
  @Mixin private DisplayOption displayOption;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "Any of loop (needs the panels), preview and memory (need a desktop), pupil and replay.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--rounds", paramLabel = "N", description = "Rounds of timing (default: 7).")
  private int rounds = 7;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "For memory and replay (default: 10000).")
  private int frames = 10_000;

  @Mixin private DeviceOption deviceOption;

  @Override
  public Integer call() throws IOException {
    Checks.within("--rounds", rounds, 1, 10_000);
    Checks.within("--frames", frames, 1, 1e8);
    Display display = displayOption.load();
    PrintWriter out = spec.commandLine().getOut();
    Scene scene = sceneOptions.load(display, messages::warn);
    for (Part part : parts) {
      try (Context context = deviceOption.open()) {
        LiveBenchmark benchmark = new LiveBenchmark(context, display, scene, out);
        switch (part) {
          case LOOP -> benchmark.overhead(rounds);
          case PREVIEW -> benchmark.preview(rounds);
          case PUPIL -> benchmark.knownPupil(rounds);
          case MEMORY -> benchmark.memory(frames);
          case REPLAY -> new ReplayBenchmark(context, display, scene, out).run(rounds, frames);
        }
      }
    }
    return 0;
  }
}
