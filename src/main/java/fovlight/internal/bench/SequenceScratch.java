package fovlight.internal.bench;

import fovlight.internal.io.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder for a benchmark's large files, which goes even if the run is interrupted. */
final class SequenceScratch implements AutoCloseable {
  private static final int MAX_TRIES = 100;

  final Path folder;
  private final Thread onExit = new Thread(this::delete);

  SequenceScratch(Path parent) {
    try {
      folder = Files.createTempDirectory(parent, "fovlight-bench-");
    } catch (IOException e) {
      throw BadInputException.cannot("write", parent, e);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** On an interruption, other threads may still be adding files. */
  private void delete() {
    for (int tries = 0; tries < MAX_TRIES && Files.exists(folder); tries++) {
      File[] files = folder.toFile().listFiles();
      for (File file : files == null ? new File[0] : files) {
        file.delete();
      }
      folder.toFile().delete();
    }
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and finds nothing left.
    }
  }
}
