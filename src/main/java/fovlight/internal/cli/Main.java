package fovlight.internal.cli;

import fovlight.internal.cli.bench.BenchCommand;
import fovlight.internal.cli.bench.BenchFlatCommand;
import fovlight.internal.cli.bench.BenchLiveCommand;
import fovlight.internal.cli.bench.BenchSequenceCommand;
import fovlight.internal.cli.calibrate.CalibrateCommand;
import fovlight.internal.cli.hardware.BarrierCommand;
import fovlight.internal.cli.hardware.DesignCommand;
import fovlight.internal.cli.hardware.DisplayCommand;
import fovlight.internal.cli.hardware.FrameCommand;
import fovlight.internal.cli.live.GazeCommand;
import fovlight.internal.cli.live.LiveCommand;
import fovlight.internal.cli.live.MonitorsCommand;
import fovlight.internal.cli.live.PlayCommand;
import fovlight.internal.cli.perception.CompareCommand;
import fovlight.internal.cli.perception.FocalStackCommand;
import fovlight.internal.cli.perception.RetinaCommand;
import fovlight.internal.cli.render.BlurCommand;
import fovlight.internal.cli.render.RenderCommand;
import fovlight.internal.cli.render.SlurmCommand;
import fovlight.internal.cli.render.ViewsCommand;
import fovlight.internal.cli.study.StudyCommand;
import fovlight.internal.io.BadInputException;
import fovlight.internal.opencl.SignalChaining;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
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
      LiveCommand.class,
      PlayCommand.class,
      RetinaCommand.class,
      FocalStackCommand.class,
      ViewsCommand.class,
      BlurCommand.class,
      CompareCommand.class,
      StudyCommand.class,
      DisplayCommand.class,
      DesignCommand.class,
      BarrierCommand.class,
      FrameCommand.class,
      CalibrateCommand.class,
      GazeCommand.class,
      MonitorsCommand.class,
      DevicesCommand.class,
      SlurmCommand.class,
      BenchCommand.class,
      BenchFlatCommand.class,
      BenchLiveCommand.class,
      BenchSequenceCommand.class,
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
    // Set here, as subcommands would inherit it from the annotation.
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "",
            "Start with 'fovlight render -o frame.png'. 'fovlight help COMMAND' lists a",
            "command's options, and docs/ has the manual.");
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> reportUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, command.getErr()))
        .setExecutionStrategy(Main::execute);
  }

  private static int execute(CommandLine.ParseResult parsed) {
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (OutOfMemoryError e) {
      PrintWriter err = parsed.commandSpec().commandLine().getErr();
      err.println("fovlight: out of memory; give Java more, as with JDK_JAVA_OPTIONS=-Xmx16g");
      return FAILED;
    }
  }

  private static int reportUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("fovlight: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception e, PrintWriter err) {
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

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"fovlight " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
