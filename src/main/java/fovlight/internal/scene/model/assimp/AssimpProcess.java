package fovlight.internal.scene.model.assimp;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.FileGuard;
import fovlight.internal.io.TemporaryFolder;
import fovlight.internal.scene.model.Model;
import java.io.BufferedInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads models through an {@link AssimpWorker}, which is kept for a moment in case more follow. */
public final class AssimpProcess {
  static final String PARTIAL = "partial";
  static final String SCRATCH = "scratch";
  static final String NO_ASSIMP = ": cannot be read, as Assimp does not start here: ";
  private static final long IDLE_MS = 1500;
  private static final long POLL_MS = 3;
  private static final long TIDY_S = 5;

  /**
   * Java's exit statuses after SIGINT and SIGTERM, which Ctrl-C and Slurm send to both processes.
   */
  private static final Set<Integer> ENDED_BY_REQUEST = Set.of(130, 143);

  private static @Nullable Process worker;
  private static long jobCount;

  private AssimpProcess() {}

  public static synchronized Model read(Path file, boolean keepAxes, Consumer<String> warnings) {
    try {
      Files.newInputStream(file).close();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
    // An earlier file may have corrupted a reused worker, so a crash there gets a second try.
    boolean reused = worker != null;
    Object answer = ask(file, keepAxes);
    answer = answer == null && reused ? ask(file, keepAxes) : answer;
    long job = ++jobCount;
    CompletableFuture.delayedExecutor(IDLE_MS, TimeUnit.MILLISECONDS)
        .execute(() -> retireAfter(job));
    if (answer instanceof AssimpJob.Result result) {
      result.inputs().forEach(input -> FileGuard.reads(Path.of(input)));
      result.warnings().forEach(warnings);
      return result.model();
    }
    if (answer == null || answer.toString().contains(NO_ASSIMP)) {
      TemporaryFolder.requireRoom();
    }
    throw new BadInputException(
        answer == null ? file + ": damaged: Assimp stopped while reading it" : answer.toString());
  }

  private static synchronized void retireAfter(long job) {
    if (worker != null && job == jobCount) {
      worker.destroyForcibly().onExit().join();
      worker = null;
    }
  }

  /** A result, a message, or null if the worker died. */
  private static @Nullable Object ask(Path file, boolean keepAxes) {
    // If the program is told to end, this thread gets the time to stop the worker and tidy up.
    Thread reader = Thread.currentThread();
    CompletableFuture<Boolean> tidied = new CompletableFuture<>();
    Thread onExit =
        new Thread(
            () -> {
              reader.interrupt();
              tidied.completeOnTimeout(false, TIDY_S, TimeUnit.SECONDS).join();
            });
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException alreadyEnding) {
      throw interrupted(file);
    }
    try {
      return askInNewFolder(file, keepAxes);
    } finally {
      tidied.complete(true);
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException alreadyEnding) {
        // The hook is running, and now returns.
      }
    }
  }

  private static @Nullable Object askInNewFolder(Path file, boolean keepAxes) {
    Path answer;
    try {
      answer = Files.createTempDirectory("fovlight-").resolve("answer");
    } catch (IOException e) {
      throw TemporaryFolder.cannotWrite(e);
    }
    try {
      return ask(file, keepAxes, answer);
    } catch (IOException | ClassNotFoundException | URISyntaxException e) {
      throw new IllegalStateException("cannot run the model reader: " + e, e);
    } catch (InterruptedException e) {
      retireAfter(jobCount);
      Thread.currentThread().interrupt();
      throw interrupted(file);
    } finally {
      deleteFolderOf(answer);
    }
  }

  private static BadInputException interrupted(Path file) {
    return new BadInputException(file + ": reading it was interrupted");
  }

  /** Either process may do this, so a file that is already gone is no fault. */
  static void deleteFolderOf(Path answer) {
    Stream.of(
            answer,
            answer.resolveSibling(PARTIAL),
            answer.resolveSibling(SCRATCH),
            answer.getParent())
        .forEach(file -> file.toFile().delete());
  }

  private static @Nullable Object ask(Path file, boolean keepAxes, Path answer)
      throws IOException, ClassNotFoundException, InterruptedException, URISyntaxException {
    Process process = worker != null && worker.isAlive() ? worker : start();
    worker = process;
    DataOutputStream job = new DataOutputStream(process.getOutputStream());
    try {
      job.writeUTF(file.toString());
      job.writeBoolean(keepAxes);
      job.writeUTF(answer.toString());
      job.flush();
    } catch (IOException justDied) {
      worker = null;
      return null;
    }
    while (!Files.exists(answer) && process.isAlive()) {
      Thread.sleep(POLL_MS);
    }
    if (!Files.exists(answer)) {
      worker = null;
      if (Files.exists(answer.resolveSibling(PARTIAL))) {
        throw TemporaryFolder.cannotWrite(new IOException("no room for " + file));
      }
      if (ENDED_BY_REQUEST.contains(process.exitValue())) {
        throw interrupted(file);
      }
      return null;
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(Files.newInputStream(answer), 1 << 16))) {
      return in.readObject();
    }
  }

  private static Process start() throws IOException, URISyntaxException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-Xmx" + Runtime.getRuntime().maxMemory(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash"));
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.equals("java.io.tmpdir") || key.startsWith("org.lwjgl.")) {
        command.add("-D" + key + "=" + System.getProperty(key));
      }
    }
    command.add(AssimpWorker.class.getName());
    command.add(Long.toString(ProcessHandle.current().pid()));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("CLASSPATH", classPath());
    // A garbage collector chosen in these would clash with the worker's, and stop it from starting.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** A host program may have loaded this library by itself, off the class path. */
  private static String classPath() throws URISyntaxException {
    List<String> entries = new ArrayList<>();
    if (AssimpProcess.class.getClassLoader() instanceof URLClassLoader loader) {
      for (URL url : loader.getURLs()) {
        entries.add(Path.of(url.toURI()).toString());
      }
    }
    entries.add(System.getProperty("java.class.path", ""));
    return String.join(File.pathSeparator, entries);
  }
}
