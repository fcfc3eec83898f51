package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;

class HelpTest {
  private static final Path REFERENCE = Path.of("docs/reference/cli.md");
  private static final String REGENERATE = "mvn -q test -Dtest=HelpTest -Dregenerate";

  /** Every command that the help lists, each before its subcommands. */
  static Stream<CommandSpec> listedCommands() {
    return withSubcommands(Main.commandLine());
  }

  private static Stream<CommandSpec> withSubcommands(CommandLine command) {
    return Stream.concat(
        Stream.of(command.getCommandSpec()),
        command.getSubcommands().values().stream()
            .filter(sub -> !sub.getCommandSpec().usageMessage().hidden())
            .filter(sub -> !sub.getCommandSpec().helpCommand())
            .flatMap(HelpTest::withSubcommands));
  }

  @Test
  void theCommandReferenceIsCurrent() throws IOException {
    String page =
        "# Commands\n\nThis page holds each command's `--help`. To generate it again, run `%s`.\n"
                .formatted(REGENERATE)
            + listedCommands().map(HelpTest::section).collect(Collectors.joining());
    if (System.getProperty("regenerate") != null) {
      Files.writeString(REFERENCE, page);
    }
    assertThat(REFERENCE).as("%s is stale; run: %s", REFERENCE, REGENERATE).hasContent(page);
  }

  private static String section(CommandSpec command) {
    String usage = command.commandLine().getUsageMessage(Ansi.OFF);
    // The first section gives the two options that every command has.
    String text =
        usage
            .lines()
            .filter(
                line -> command.parent() == null || !line.matches(" +-(h, --help|V, --version) .*"))
            .map(String::stripTrailing)
            .collect(Collectors.joining("\n", "", "\n"))
            .replaceAll("\nOptions:\n(\n|\\z)", "\n")
            .strip();
    return "\n## " + command.qualifiedName() + "\n```text\n" + text + "\n```\n";
  }

  @Test
  void everyExampleParses() {
    for (String example : HelpPages.EXAMPLES) {
      String[] words = example.replaceAll("^fovlight | > .*", "").split(" ", -1);
      assertThatNoException().as(example).isThrownBy(() -> Main.commandLine().parseArgs(words));
    }
  }

  @Test
  void helpHasGroupsExamplesAndBuiltInNames() {
    assertThat(Run.fovlight("render", "--help").succeeded().out())
        .containsSubsequence("Gaze:", "--gaze-file", "Sequences:", "--frames", "Examples:")
        .contains("focus-chart", "lenslet-hex", "fovlight render -o frame.png");
    assertThat(Run.fovlight("--help").succeeded().out())
        .containsSubsequence("Render pictures:", "  render ", "Judge", "  retina ", "  bench ")
        .doesNotContain("bench-");
  }

  @ParameterizedTest
  @CsvSource({
    "bench-flat, bench flat",
    "bench-live, bench live",
    "bench-sequence, bench sequence",
    "calibrate benchmark, bench calibration"
  })
  void aBenchmarkKeepsItsReleasedName(String released, String listed) {
    assertThat(parse(released)).hasSameClassAs(parse(listed));
    assertThat(Run.fovlight((Object[]) (released + " --help").split(" ", -1)).succeeded().out())
        .contains("Usage: fovlight " + released, "--display");
  }

  private static Object parse(String command) {
    List<CommandLine> chain =
        Main.commandLine().parseArgs(command.split(" ", -1)).asCommandLineList();
    return chain.get(chain.size() - 1).getCommand();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "render --ouput x.png | Unknown option: '--ouput'",
        "calibrate fit --photos x | Unknown option: '--photos'",
        "study run sun --subjet P -o x.csv | '--subjet'",
        "render | Missing required option",
        "bench --repeat 1 flat | arguments go after 'fovlight bench flat'"
      })
  void aMistakeInUsageIsNamed(String command, String message) {
    Run.fovlight((Object[]) command.split(" ", -1)).refusedWith(message, "--help");
  }
}
