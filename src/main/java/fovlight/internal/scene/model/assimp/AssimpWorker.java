package fovlight.internal.scene.model.assimp;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.ProcessMemory;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The process in which Assimp runs, since damaged files can make it crash, spin or take all memory.
 * It reads jobs from standard input, and ends when that closes.
 */
final class AssimpWorker {
  private static final long BASE_BYTES = 1L << 30;
  private static final long BYTES_PER_FILE_BYTE = 200;
  private static final double BASE_S = 15;
  private static final double S_PER_FILE_BYTE = 2e-6;
  private static final long STACK_BYTES = 64 << 20;
  private static final long WATCH_MS = 20;

  private AssimpWorker() {}

  /**
   * The one argument is the parent's process ID. A job is a model's path, whether to keep its axes,
   * and a path for the model or a message.
   */
  public static void main(String[] args) throws InterruptedException {
    long parentId = Long.parseLong(args[0]);
    AssimpFiles files = new AssimpFiles();
    AssimpLog log = new AssimpLog();
    DataInputStream jobs = new DataInputStream(System.in);
    Path answer = null;
    try {
      while (true) {
        Path file = Path.of(jobs.readUTF());
        boolean keepAxes = jobs.readBoolean();
        answer = Path.of(jobs.readUTF());
        run(file, keepAxes, answer, files, log, parentId);
      }
    } catch (EOFException parentGone) {
      // A parent that was killed has not tidied up.
      if (answer != null) {
        AssimpProcess.deleteFolderOf(answer);
      }
    } catch (IOException noRoom) {
      // The parent finds the partial answer, and says so.
    }
    Runtime.getRuntime().halt(0);
  }

  private static void run(
      Path file, boolean keepAxes, Path answer, AssimpFiles files, AssimpLog log, long parentId)
      throws IOException, InterruptedException {
    AtomicReference<Serializable> result =
        new AtomicReference<>(file + ": not a model that can be read");
    Runnable work =
        () -> {
          try {
            Path scratch = answer.resolveSibling(AssimpProcess.SCRATCH);
            result.set(new AssimpJob(file, keepAxes, scratch, files).run(log));
          } catch (BadInputException e) {
            result.set(e.getMessage());
          } catch (LinkageError e) {
            result.set(file + AssimpProcess.NO_ASSIMP + e);
          } catch (OutOfMemoryError e) {
            result.set(file + ": too large for this machine's memory");
          }
        };
    Thread importer = new Thread(null, work, "assimp", STACK_BYTES);
    double startS = processorS();
    importer.start();
    for (importer.join(WATCH_MS); importer.isAlive(); importer.join(WATCH_MS)) {
      long bytes = files.bytesOpened();
      // The default heap is a quarter of the machine's memory.
      long mostBytes =
          Math.min(BASE_BYTES + BYTES_PER_FILE_BYTE * bytes, 3 * Runtime.getRuntime().maxMemory());
      boolean greedy = ProcessMemory.residentBytes().orElse(0) > mostBytes;
      if (greedy || processorS() - startS > BASE_S + S_PER_FILE_BYTE * bytes) {
        String need = greedy ? "over " + (mostBytes >> 20) + " MiB of memory" : "far too long";
        write(answer, file + ": damaged or too large: reading it takes " + need);
        Runtime.getRuntime().halt(1);
      }
      if (ProcessHandle.current().parent().filter(parent -> parent.pid() == parentId).isEmpty()) {
        throw new EOFException("orphaned");
      }
    }
    write(answer, result.get());
  }

  private static void write(Path answer, @Nullable Serializable result) throws IOException {
    Path partial = answer.resolveSibling(AssimpProcess.PARTIAL);
    try (ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16))) {
      out.writeObject(result);
    }
    Files.move(partial, answer, StandardCopyOption.ATOMIC_MOVE);
  }

  private static double processorS() {
    return ProcessHandle.current()
            .info()
            .totalCpuDuration()
            .map(Duration::toNanos)
            .orElse(System.nanoTime())
        / 1e9;
  }
}
