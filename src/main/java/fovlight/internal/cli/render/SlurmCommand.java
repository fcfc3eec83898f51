package fovlight.internal.cli.render;

import fovlight.internal.sequence.SlurmJob;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fovlight slurm}. */
@Command(name = "slurm", description = "Follow a sequence that 'render --slurm' has submitted.")
public final class SlurmCommand {
  private static final String FOLDER = "The folder of frames.";

  @Spec private CommandSpec spec;

  @Command(description = "Show each part's state, and why any failed.")
  void status(@Parameters(paramLabel = "DIR", description = FOLDER) Path folder) {
    spec.commandLine().getOut().println(new SlurmJob(folder).status());
  }

  @Command(description = "Submit the failed parts again.")
  void retry(@Parameters(paramLabel = "DIR", description = FOLDER) Path folder) {
    spec.commandLine().getOut().println(new SlurmJob(folder).retry());
  }
}
