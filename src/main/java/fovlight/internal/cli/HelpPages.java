package fovlight.internal.cli;

import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;

import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.scene.load.SceneLoader;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out {@code --help}: commands and options in groups, the built-in names, and examples. */
final class HelpPages {
  private static final String UNGROUPED = "Options";

  /** Each heading, by the first of its commands in {@link Main}'s list. */
  private static final Map<String, String> COMMAND_GROUPS =
      Map.of(
          "render", "Render pictures",
          "live", "Show them on a display",
          "retina", "Judge what the eye sees",
          "display", "Design, build and calibrate a display",
          "devices", "This machine and this program");

  /** A command's help shows the examples that start with its name. */
  static final List<String> EXAMPLES =
      """
      fovlight render -o frame.png
      fovlight render model.glb --display lenslet-hex --gaze 0.3,0.6 -o frame.png
      fovlight render orrery --frames 0:299 --gaze-file gaze.csv -o out/f-%04d.png
      fovlight views model.glb --grid 5x3 -o views.png
      fovlight blur photo.jpg depth.png --gaze 0.4,0.6 -o blurred.png
      fovlight slurm status out
      fovlight slurm retry out
      fovlight live --preview
      fovlight live model.glb --pupil 127.0.0.1:50020 --save-replay run.csv
      fovlight live --replay run.csv --method full -o full/f-%04d.png
      fovlight play out --preview --loop
      fovlight gaze check --pupil 127.0.0.1:50020
      fovlight gaze markers -o markers.pdf
      fovlight monitors --identify
      fovlight retina frame.png --focus 240 -o eye.png
      fovlight retina foveated.png --against full.png --gaze 0.3,0.6
      fovlight focal-stack model.glb --sweep 200:inf:12 -o focus-%02d.png
      fovlight compare full.png foveated.png -o map.png
      fovlight study run sun --subject P01 -o P01.csv --pupil 127.0.0.1:50020
      fovlight study analyze P01.csv P02.csv P03.csv --plot plot.png
      fovlight display prototype --plot bounds.png
      fovlight display lenslet-hex --toml > mine.toml
      fovlight design --panel-size 3840x2160 --diagonal 15.6 -o mine.toml
      fovlight barrier --display mine.toml -o mask.gbr
      fovlight frame --display mine.toml -o frame.scad
      fovlight calibrate capture --display mine.toml --webcam /dev/video0 -o photos
      fovlight calibrate align --display mine.toml -o aligned.toml
      fovlight calibrate patterns --display mine.toml -o patterns
      fovlight calibrate fit photos --display mine.toml -o measured.toml
      fovlight calibrate rig --seed 1 -o photos
      fovlight bench views.tsv --json figures.json
      fovlight bench ablation views.tsv
      fovlight bench flat --display monitor
      fovlight bench live --only pupil,replay
      fovlight bench sequence model.glb --frames 50
      fovlight bench calibration --rigs 5
      """
          .lines()
          .toList();

  private HelpPages() {}

  static void install(CommandLine root) {
    Map<String, IHelpSectionRenderer> sections = new LinkedHashMap<>(root.getHelpSectionMap());
    sections.put(SECTION_KEY_OPTION_LIST, HelpPages::options);
    sections.put(SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
    sections.put(SECTION_KEY_COMMAND_LIST, HelpPages::commands);
    sections.put(SECTION_KEY_FOOTER, help -> builtInNames(help) + examples(help.commandSpec()));
    root.setHelpSectionMap(sections);
  }

  private static String options(Help help) {
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    groups.put(UNGROUPED, new ArrayList<>());
    for (OptionSpec option : help.commandSpec().options()) {
      HelpGroup group =
          option.userObject() instanceof Field field
              ? field.getDeclaringClass().getAnnotation(HelpGroup.class)
              : null;
      groups
          .computeIfAbsent(group == null ? UNGROUPED : group.value(), name -> new ArrayList<>())
          .add(option);
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (name, options) -> {
          Help.Layout layout = help.createDefaultLayout();
          layout.addOptions(options, help.parameterLabelRenderer());
          text.append(heading(name)).append(layout);
        });
    return text.toString();
  }

  private static String commands(Help help) {
    boolean root = help.commandSpec().parent() == null;
    StringBuilder text = new StringBuilder();
    help.subcommands()
        .forEach(
            (name, command) -> {
              if (root ? COMMAND_GROUPS.containsKey(name) : text.isEmpty()) {
                text.append(heading(root ? COMMAND_GROUPS.getOrDefault(name, "") : "Commands"));
              }
              CommandSpec spec = command.commandSpec();
              String summary =
                  spec.helpCommand()
                      ? "Show a command's help."
                      : spec.usageMessage().description()[0];
              text.append(row(help, name, summary));
            });
    return text.toString();
  }

  private static String builtInNames(Help help) {
    CommandSpec command = help.commandSpec();
    boolean root = command.parent() == null;
    String rows = "";
    if (root || command.args().stream().anyMatch(arg -> arg.paramLabel().equals("SCENE"))) {
      rows += row(help, "scenes", String.join(", ", SceneLoader.BUILT_IN));
    }
    if (root || command.findOption("--display") != null) {
      rows += row(help, "displays", String.join(", ", DisplayReader.BUILT_IN));
    }
    return rows.isEmpty() ? "" : heading("Built in") + rows;
  }

  private static String examples(CommandSpec command) {
    if (command.parent() == null) {
      return String.format(
          "%nStart with 'fovlight render -o frame.png'. 'fovlight COMMAND --help' gives a%n"
              + "command's options and examples, and docs/ has the manual.%n");
    }
    StringBuilder text = new StringBuilder();
    for (String example : EXAMPLES) {
      if (example.startsWith(command.qualifiedName() + " ")) {
        text.append("  ").append(example).append(System.lineSeparator());
      }
    }
    return text.isEmpty() ? "" : heading("Examples") + text;
  }

  private static String heading(String name) {
    return String.format("%n%s:%n", name);
  }

  /** A name, and beside it a text that is wrapped at spaces only, so that names stay whole. */
  private static String row(Help help, String name, String text) {
    int widthChars = help.commandSpec().usageMessage().width();
    StringBuilder rows = new StringBuilder();
    String line = String.format("  %-12s", name);
    for (String word : text.split(" ", -1)) {
      if (line.length() + 1 + word.length() >= widthChars) {
        rows.append(line).append(System.lineSeparator());
        line = " ".repeat(14);
      }
      line += " " + word;
    }
    return rows + line + System.lineSeparator();
  }
}
