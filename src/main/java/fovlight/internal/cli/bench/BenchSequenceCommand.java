package fovlight.internal.cli.bench;

import fovlight.internal.bench.SequenceBenchmark;
import fovlight.internal.cli.options.Checks;
import fovlight.internal.cli.options.DeviceOption;
import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.cli.options.Writes;
import fovlight.internal.cli.render.RenderCommand;
import fovlight.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fovlight bench sequence}. */
@Command(
    name = "sequence",
    description = "Measure a sequence's use of cores and memory, and loading long gaze files.")
public final class BenchSequenceCommand implements Callable<Integer> {
  enum Part {
    SEQUENCE,
    GAZE
  }

  @Spec private CommandSpec spec;

  // The mixins' arguments are handed on to render.
  @Mixin SceneOptions sceneOptions;
  @Mixin DisplayOption displayOption;
  @Mixin DeviceOption deviceOption;

  @Option(names = "--only", split = ",", paramLabel = "PART", description = "sequence or gaze.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--frames", paramLabel = "N", description = "How many to render (default: 100).")
  private int frames = 100;

  @Option(
      names = "--gaze-minutes",
      paramLabel = "N",
      description = "The shorter gaze file's length (default: 60); the other is ten times that.")
  private double gazeMinutes = 60;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "Where its files go while it runs (default: the temporary folder).")
  @Writes(Writes.Kind.DERIVED)
  private Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Option(names = "--json", paramLabel = "FILE.json", description = "Write the figures.")
  @Writes(Writes.Kind.RECORD)
  private @Nullable Path jsonFile;

  @Override
  public Integer call() throws IOException {
    Checks.within("--frames", frames, 10, 100_000);
    Checks.within("--gaze-minutes", gazeMinutes, 0.1, 400);
    if (jsonFile != null) {
      AtomicFile.requireWritable(jsonFile);
    }
    try (var benchmark = new SequenceBenchmark(scratch, spec.commandLine().getOut())) {
      if (parts.contains(Part.SEQUENCE)) {
        benchmark.sequence(frames, this::render);
      }
      if (parts.contains(Part.GAZE)) {
        spec.commandLine().getErr().println("writing and loading gaze files");
        benchmark.gaze(gazeMinutes);
      }
      if (jsonFile != null) {
        AtomicFile.writeText(jsonFile, benchmark.json());
      }
    }
    return 0;
  }

  private void render(List<String> sequenceArguments) {
    List<String> arguments = new ArrayList<>(sequenceArguments);
    for (ArgSpec given : spec.commandLine().getParseResult().matchedArgs()) {
      if (spec.mixins().values().stream().noneMatch(mixin -> mixin.args().contains(given))) {
        continue;
      }
      String value = given.originalStringValues().get(0);
      if (given instanceof OptionSpec option) {
        arguments.add(0, option.longestName() + "=" + value);
      } else {
        arguments.addAll(List.of("--", value));
      }
    }
    RenderCommand render = new RenderCommand();
    new CommandLine(render)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(spec.commandLine().getErr())
        .setErr(spec.commandLine().getErr())
        .parseArgs(arguments.toArray(String[]::new));
    render.run();
  }
}
