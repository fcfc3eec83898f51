package fovlight.internal.cli;

import static java.util.Objects.requireNonNull;

import fovlight.internal.cli.bench.BenchCommand;
import fovlight.internal.cli.bench.BenchFlatCommand;
import fovlight.internal.cli.bench.BenchLiveCommand;
import fovlight.internal.cli.bench.BenchSequenceCommand;
import fovlight.internal.cli.calibrate.BenchCalibrationCommand;
import fovlight.internal.cli.calibrate.CalibrateCommand;
import fovlight.internal.cli.hardware.BarrierCommand;
import fovlight.internal.cli.hardware.DesignCommand;
import fovlight.internal.cli.hardware.DisplayCommand;
import fovlight.internal.cli.hardware.FrameCommand;
import fovlight.internal.cli.live.GazeCommand;
import fovlight.internal.cli.live.LiveCommand;
import fovlight.internal.cli.live.MonitorsCommand;
import fovlight.internal.cli.live.PlayCommand;
import fovlight.internal.cli.options.FileArguments;
import fovlight.internal.cli.perception.CompareCommand;
import fovlight.internal.cli.perception.FocalStackCommand;
import fovlight.internal.cli.perception.RetinaCommand;
import fovlight.internal.cli.render.BlurCommand;
import fovlight.internal.cli.render.RenderCommand;
import fovlight.internal.cli.render.SlurmCommand;
import fovlight.internal.cli.render.ViewsCommand;
import fovlight.internal.cli.study.StudyCommand;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.FileGuard;
import fovlight.internal.io.TemporaryFolder;
import fovlight.internal.opencl.SignalChaining;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry: it picks a command and turns failures into messages and exit statuses. */
@Command(
    name = "fovlight",
    description = "A ray tracer for foveated light-field displays.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    subcommands = {
      RenderCommand.class,
      ViewsCommand.class,
      BlurCommand.class,
      SlurmCommand.class,
      LiveCommand.class,
      PlayCommand.class,
      GazeCommand.class,
      MonitorsCommand.class,
      RetinaCommand.class,
      FocalStackCommand.class,
      CompareCommand.class,
      StudyCommand.class,
      DisplayCommand.class,
      DesignCommand.class,
      BarrierCommand.class,
      FrameCommand.class,
      CalibrateCommand.class,
      DevicesCommand.class,
      BenchCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    SignalChaining.ensure();
    Locale.setDefault(Locale.ROOT);
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    CommandLine line = new CommandLine(new Main());
    addUnlisted(line, "bench-flat", new BenchFlatCommand());
    addUnlisted(line, "bench-live", new BenchLiveCommand());
    addUnlisted(line, "bench-sequence", new BenchSequenceCommand());
    addUnlisted(
        requireNonNull(line.getSubcommands().get("calibrate")),
        "benchmark",
        new BenchCalibrationCommand());
    HelpPages.install(line);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> reportUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, command.getErr()))
        .setExecutionStrategy(Main::execute);
  }

  /** A name from an earlier release, which scripts may still use. */
  private static void addUnlisted(CommandLine parent, String name, Object command) {
    CommandLine line = new CommandLine(command).setCommandName(name);
    parent.addSubcommand(name, line);
    line.getCommandSpec().usageMessage().hidden(true);
  }

  @SuppressWarnings("try") // The guard works by being open.
  private static int execute(ParseResult parsed) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    ParseResult command = innermost(parsed);
    try (FileGuard guard = FileGuard.open()) {
      FileArguments.declare(command);
      return new CommandLine.RunLast().execute(parsed);
    } catch (BadInputException | LinkageError e) {
      return report(e, command.commandSpec().commandLine().getErr());
    } catch (OutOfMemoryError e) {
      PrintWriter err = parsed.commandSpec().commandLine().getErr();
      err.println("fovlight: out of memory; give Java more, as with JDK_JAVA_OPTIONS=-Xmx16g");
      return FAILED;
    }
  }

  /** Refuses arguments before a subcommand's name, which the subcommand would never see. */
  private static ParseResult innermost(ParseResult parsed) {
    if (!parsed.hasSubcommand()) {
      return parsed;
    }
    CommandSpec subcommand = parsed.subcommand().commandSpec();
    if (!parsed.matchedArgs().isEmpty()) {
      throw new ParameterException(
          subcommand.commandLine(), "arguments go after '" + subcommand.qualifiedName() + "'");
    }
    return innermost(parsed.subcommand());
  }

  private static int reportUsage(ParameterException found) {
    CommandLine command = found.getCommandLine();
    // A missing option is often there, but misspelt.
    List<String> unknown =
        command.getUnmatchedArguments().stream().filter(word -> word.startsWith("-")).toList();
    ParameterException e =
        found instanceof MissingParameterException && !unknown.isEmpty()
            ? new UnmatchedArgumentException(command, unknown)
            : found;
    PrintWriter err = command.getErr();
    err.println("fovlight: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Throwable e, PrintWriter err) {
    if (isLinkFailure(e)) {
      try {
        TemporaryFolder.requireRoom();
      } catch (BadInputException cause) {
        return report(cause, err);
      }
    }
    if (e instanceof BadInputException || e instanceof InvalidPathException) {
      err.println("fovlight: " + e.getMessage());
      return BAD_INPUT;
    }
    if (System.getenv("FOVLIGHT_DEBUG") == null) {
      err.println("fovlight: failed: " + e + " (FOVLIGHT_DEBUG=1 shows where)");
    } else {
      e.printStackTrace(err);
    }
    return FAILED;
  }

  /** A native library that did not load, on this thread or in a pool. */
  private static boolean isLinkFailure(@Nullable Throwable e) {
    return e instanceof LinkageError
        || (e != null && !(e instanceof BadInputException) && isLinkFailure(e.getCause()));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"fovlight " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
