package fovlight.internal.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** Keeps a file that is about to be replaced. */
public final class Backup {
  private Backup() {}

  /**
   * Copies a.toml to the first free name of a.backup-1.toml, a.backup-2.toml and so on. Returns
   * that copy, or nothing if there was no file.
   */
  public static Optional<Path> keep(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    String name = file.getFileName().toString();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    for (int number = 1; ; number++) {
      Path copy =
          file.resolveSibling(name.substring(0, dot) + ".backup-" + number + name.substring(dot));
      if (FileGuard.isClaimed(copy)) {
        continue;
      }
      try {
        return Optional.of(Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES));
      } catch (FileAlreadyExistsException taken) {
        // An earlier backup is never replaced either.
      } catch (IOException e) {
        throw BadInputException.cannot("write", copy, e);
      }
    }
  }
}
