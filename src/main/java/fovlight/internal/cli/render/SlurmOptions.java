package fovlight.internal.cli.render;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.sequence.FrameFolder;
import fovlight.internal.sequence.FrameRange;
import fovlight.internal.sequence.SlurmJob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code render} that hand a sequence to Slurm. */
@HelpGroup("Sequences")
final class SlurmOptions {
  @Option(
      names = "--slurm",
      paramLabel = "PARTS",
      description = "Submit the sequence as a Slurm job array of this many parts.")
  private @Nullable Integer parts;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for sbatch, as in --sbatch=--gres=gpu:1. It may be repeated.")
  private List<String> options = new ArrayList<>();

  boolean given() {
    return parts != null;
  }

  void check(ParseResult parsed) {
    if (parts == null) {
      require(options.isEmpty(), "--sbatch needs --slurm");
      return;
    }
    within("--slurm", parts, 1, SlurmJob.MAX_PARTS);
    require(parsed.hasMatchedOption("--frames"), "--slurm needs --frames");
    for (String option : List.of("--shard", "--stats")) {
      require(!parsed.hasMatchedOption(option), "give --slurm or " + option + ", not both");
    }
    for (String option : options) {
      require(
          option.startsWith("-"),
          "--sbatch '" + option + "' is not one whole option, as in --sbatch=--partition=gpu");
    }
  }

  String submit(
      ParseResult parsed, Path path, FrameFolder frames, FrameRange range, Consumer<String> warn) {
    return new SlurmJob(path)
        .submit(frames, range, Objects.requireNonNull(parts), arguments(parsed), options, warn);
  }

  /** The command line without these options. */
  private static List<String> arguments(ParseResult parsed) {
    List<String> arguments = new ArrayList<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String name = option.longestName();
      if (!name.equals("--slurm") && !name.equals("--sbatch")) {
        boolean on = Boolean.TRUE.equals(option.getValue());
        arguments.add(on ? name : name + "=" + option.originalStringValues().get(0));
      }
    }
    arguments.add("--");
    parsed.matchedPositionalsSet().forEach(scene -> arguments.addAll(scene.originalStringValues()));
    return arguments;
  }
}
