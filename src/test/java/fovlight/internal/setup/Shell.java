package fovlight.internal.setup;

import fovlight.internal.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a shell script in a process of its own. */
final class Shell {
  private Shell() {}

  static Run run(Path folder, Map<String, String> variables, String script)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-ec", script);
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().remove("LD_PRELOAD");
    builder.environment().putAll(variables);
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("still running: " + script);
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
