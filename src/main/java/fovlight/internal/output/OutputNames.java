package fovlight.internal.output;

import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.FileGuard;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What commands ask of their outputs' names. */
public final class OutputNames {
  private OutputNames() {}

  /** In lower case, with its dot; empty if there is none. */
  public static String ending(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".") ? name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT) : "";
  }

  /** For a.png and "-left", a-left.png. */
  public static Path withSuffix(Path file, String suffix) {
    String name = file.getFileName().toString();
    int dot = name.lastIndexOf('.');
    return file.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
  }

  /** Claims the files, and fails now, before any long work, unless each can be written. */
  public static void requireWritable(List<Path> files) {
    files.forEach(FileGuard::claim);
    files.forEach(AtomicFile::requireWritable);
  }
}
