package fovlight.internal.cli.options;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's progress and warnings, which go to standard error. It is a mixin with no options. */
@Command
public final class Messages {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  public void say(String message) {
    command.commandLine().getErr().println("fovlight: " + message);
  }

  public void warn(String warning) {
    say("warning: " + warning);
  }
}
