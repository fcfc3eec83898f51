package fovlight.internal.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Slurm's own commands, run with no shell between. */
final class Slurm {
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d{1,18})(;.*)?$");
  private static final Pattern TASK = Pattern.compile("(?m)^(\\d{1,18}) (\\d{1,9}) (\\w+)$");

  /** sbatch takes the name in either number, and the short form with its value attached. */
  private static final Pattern CLUSTERS = Pattern.compile("(?:--clusters?=|-M)\\s*(\\S+)\\s*");

  private Slurm() {}

  /** Adds the clusters that the environment gives sbatch, since a later shell may not have them. */
  static List<String> withClusters(List<String> options) {
    Stream<String> inherited =
        Stream.of("SBATCH_CLUSTERS", "SLURM_CLUSTERS")
            .map(System::getenv)
            .filter(names -> names != null && !names.isBlank())
            .limit(1)
            .map(names -> "--clusters=" + names);
    return Stream.concat(inherited, options.stream()).toList();
  }

  /** Submits a script of this folder, and returns the job's number. */
  static long submit(Path folder, String script, List<Integer> parts, List<String> options) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--job-name=fovlight"));
    command.addAll(options);
    command.add("--array=" + parts.stream().map(String::valueOf).collect(Collectors.joining(",")));
    command.addAll(List.of("--parsable", "--open-mode=append", "--output=" + log(folder), script));
    String reply = run(folder, command);
    Matcher id = JOB_ID.matcher(reply);
    if (!id.find()) {
      throw new BadInputException("sbatch gave no job number: " + reply.strip());
    }
    return Long.parseLong(id.group(1));
  }

  /**
   * Where Slurm adds its own messages, such as a time limit's. It expands % and drops backslashes
   * throughout the log's path, with no escape for both, so in such a folder only the script logs.
   */
  private static String log(Path folder) {
    try {
      String path = folder.toRealPath().toString();
      return path.contains("%") || path.contains("\\") ? "/dev/null" : "part-%a.log";
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
  }

  /** The state, such as "pending", of each part of this job that has not ended. */
  static Map<Integer, String> queued(Path folder, JobRecord job) {
    List<Long> jobIds = job.jobIds();
    Map<Integer, String> states = new HashMap<>();
    if (jobIds.isEmpty()) {
      return states;
    }
    // Asking by number is an error once Slurm has forgotten a job.
    String user = "--user=" + System.getProperty("user.name");
    List<String> command =
        new ArrayList<>(List.of("squeue", user, "--all", "--array", "-h", "--format=%F %K %T"));
    // squeue looks only at the local cluster unless told. As in sbatch, the last option wins.
    job.options().stream()
        .map(CLUSTERS::matcher)
        .filter(Matcher::matches)
        .reduce((earlier, later) -> later)
        .ifPresent(option -> command.add("--clusters=" + option.group(1)));
    Matcher task = TASK.matcher(run(folder, command));
    while (task.find()) {
      if (jobIds.contains(Long.parseLong(task.group(1)))) {
        states.put(Integer.parseInt(task.group(2)), task.group(3).toLowerCase(Locale.ROOT));
      }
    }
    return states;
  }

  private static String run(Path folder, List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    // Users' defaults for squeue would hide parts, or show ended ones.
    builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String reply = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new BadInputException(command.get(0) + " failed: " + reply.strip());
      }
      return reply;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot run " + command.get(0) + "; is Slurm on PATH? Other schedulers can use --shard",
          e);
    }
  }
}
