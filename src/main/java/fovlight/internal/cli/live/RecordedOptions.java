package fovlight.internal.cli.live;

import fovlight.internal.cli.options.DisplayOption;
import fovlight.internal.cli.options.SceneOptions;
import fovlight.internal.cli.options.ShadingOptions;
import fovlight.internal.io.BadInputException;
import fovlight.internal.live.replay.Replay;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The options that a replay's file remembers, so that they need not be typed again. A file can set
 * no others.
 */
@Command
final class RecordedOptions {
  private static final String SCENE = "scene";

  @Mixin SceneOptions scene;
  @Mixin DisplayOption display;
  @Mixin ShadingOptions shading;

  /** The recordable options on this command line, by name, with file names made absolute. */
  static Map<String, String> given(ParseResult parsed) {
    Map<String, String> given = new LinkedHashMap<>();
    if (parsed.hasMatchedPositional(0)) {
      given.put(SCENE, absolute(lastValue(parsed.matchedPositional(0))));
    }
    for (OptionSpec option : matched(parsed, new RecordedOptions())) {
      String value = option.arity().max() == 0 ? "" : lastValue(option);
      given.put(
          option.longestName().substring(2),
          option.paramLabel().contains("FILE") ? absolute(value) : value);
    }
    return given;
  }

  /** The options of a command line that belong to this mixin. */
  static List<OptionSpec> matched(ParseResult parsed, Object mixin) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(mixin);
    return parsed.matchedOptions().stream()
        .filter(option -> spec.findOption(option.longestName()) != null)
        .toList();
  }

  /** The replay's recorded options, overridden by any on the command line. */
  static RecordedOptions of(Replay replay, ParseResult parsed) {
    Map<String, String> options = replay.options(given(parsed));
    String scene = options.remove(SCENE);
    List<String> words = new ArrayList<>();
    options.forEach((name, value) -> words.add("--" + name + (value.isEmpty() ? "" : "=" + value)));
    if (scene != null) {
      words.addAll(List.of("--", scene));
    }
    RecordedOptions recorded = new RecordedOptions();
    try {
      new CommandLine(recorded)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExpandAtFiles(false)
          .setErr(parsed.commandSpec().commandLine().getErr())
          .parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new BadInputException(replay.source() + ": in its options: " + e.getMessage(), e);
    }
    return recorded;
  }

  private static String lastValue(ArgSpec argument) {
    List<String> values = argument.originalStringValues();
    return values.get(values.size() - 1);
  }

  /** A built-in name stays as it is. */
  private static String absolute(String name) {
    return new File(name).isFile() ? new File(name).getAbsolutePath() : name;
  }
}
