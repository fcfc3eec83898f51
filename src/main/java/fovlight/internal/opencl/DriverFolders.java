package fovlight.internal.opencl;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.TemporaryFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import org.jocl.LibUtils;

/**
 * The folders that OpenCL must write to. When it cannot, all it reports is that there is no device.
 */
final class DriverFolders {
  /** The name changes with JOCL's version. */
  private static final String BINDING = "JOCL_2_0_6";

  private DriverFolders() {}

  /**
   * Puts JOCL's native library where JOCL looks for it. JOCL's own unpacking leaves half a file on
   * a full disk, and every later run would crash on loading that.
   */
  static void unpackBinding() {
    String name = LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName(BINDING));
    Path folder = TemporaryFolder.path();
    Path library = folder.resolve(name);
    try (InputStream packed = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      byte[] bytes = packed == null ? new byte[0] : packed.readAllBytes();
      if (library.toFile().length() < bytes.length) {
        Path scratch = Files.createDirectories(folder).resolve(name + "." + UUID.randomUUID());
        try {
          Files.move(Files.write(scratch, bytes), library, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(scratch);
        }
      }
    } catch (IOException e) {
      throw TemporaryFolder.cannotWrite(e);
    }
  }

  /** Fails, naming the folder, if PoCL has nowhere to compile kernels. */
  static void requirePoclCache() {
    Path folder = poclCache();
    try {
      TemporaryFolder.probe(folder);
    } catch (IOException e) {
      throw new BadInputException(
          BadInputException.cannot("write", folder, e).getMessage()
              + ". PoCL compiles kernels there; set POCL_CACHE_DIR to another folder",
          e);
    }
  }

  private static Path poclCache() {
    String chosen = variable("POCL_CACHE_DIR");
    String caches = variable("XDG_CACHE_HOME");
    String home = variable("HOME");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    if (caches.isEmpty()) {
      caches = home.isEmpty() ? "/tmp" : home + "/.cache";
    }
    return Path.of(caches, "pocl", "kcache");
  }

  private static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }
}
