package fovlight.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Native libraries are unpacked here, and fail in misleading ways when there is no room. */
public final class TemporaryFolder {
  /** More than the largest native library, or a compiled kernel, takes. */
  private static final int PROBE_MIB = 32;

  private TemporaryFolder() {}

  public static Path path() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** Call it after a failure that a full or read-only folder would explain. */
  public static void requireRoom() {
    try {
      probe(path());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  public static BadInputException cannotWrite(IOException cause) {
    return new BadInputException(
        BadInputException.cannot("write", path(), cause).getMessage()
            + ". Make room in this temporary folder, or name another with"
            + " JDK_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER",
        cause);
  }

  /** Writes and deletes a file in any folder, which it makes if need be. */
  public static void probe(Path folder) throws IOException {
    Path file = Files.createTempFile(Files.createDirectories(folder), "fovlight-", ".tmp");
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] block = new byte[1 << 20];
      for (int i = 0; i < PROBE_MIB; i++) {
        out.write(block);
      }
    } finally {
      Files.delete(file);
    }
  }
}
