package fovlight.internal.sequence;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shell script of one part: this same Java and program, run in this same folder. */
final class JobScript {
  private static final String TEMPLATE =
      """
      #!/bin/sh
      # One part of a Fovlight sequence. 'fovlight slurm retry' submits this file again.
      set -eu
      nl='
      '
      cr=$(printf '\\r')
      part=%s/part-$SLURM_ARRAY_TASK_ID
      exec >>"$part.log" 2>&1
      # The names in this file are UTF-8, which Java reads only in such a locale.
      [ "$(locale charmap 2>&1)" = UTF-8 ] || export LC_ALL=C.UTF-8
      cd %s
      %s%s -XX:+UseSerialGC -XX:MaxNewSize=96m -XX:MaxRAMPercentage=75 -cp %s \\
        fovlight.internal.cli.Main render --shard="$SLURM_ARRAY_TASK_ID/%s" \\
        %s
      : >"$part.done"
      """;

  private JobScript() {}

  /** {@code arguments} follow "render". */
  static String text(List<String> arguments, int parts, Path jobFolder) {
    Path java = Path.of(System.getProperty("java.home"));
    Path chaining = java.resolve("lib/libjsig.so");
    boolean preload = Files.exists(chaining) && !chaining.toString().contains(" ");
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return TEMPLATE.formatted(
        quote(jobFolder.toAbsolutePath()),
        quote(Path.of("").toAbsolutePath()),
        preload ? "LD_PRELOAD=" + quote(chaining) + " " : "",
        quote(java.resolve("bin/java")),
        quote(classPath),
        parts,
        arguments.stream().map(JobScript::quote).collect(Collectors.joining(" ")));
  }

  /** Line ends become variables, as sbatch reads lines for directives and refuses CR LF. */
  private static String quote(Object word) {
    return "'"
        + word.toString()
            .replace("'", "'\\''")
            .replace("\n", "'\"$nl\"'")
            .replace("\r", "'\"$cr\"'")
        + "'";
  }
}
