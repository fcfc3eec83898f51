package fovlight.internal.sequence;

import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.io.AtomicFile;
import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a frame whole or not at all. Its scratch file is named after its target, so that a later
 * run can tell a killed run's leftover from another shard's work in hand.
 */
final class FrameFile {
  private static final Pattern SCRATCH =
      Pattern.compile("\\.(.+)\\.[0-9a-f]{8}\\.part", Pattern.DOTALL);

  private FrameFile() {}

  static void write(Path file, Canvas picture, Map<String, String> metadata) {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    Path scratch = file.resolveSibling("." + file.getFileName() + "." + unique + ".part");
    try {
      AtomicFile.replace(file, scratch, out -> CanvasFile.encode(out, picture, metadata));
    } catch (IOException e) {
      throw new BadInputException(
          BadInputException.cannot("write", file, e).getMessage()
              + ". Finished frames are kept, and the same command goes on from them",
          e);
    }
  }

  /** A folder's scratch files, by target. */
  static Map<Path, List<Path>> leftovers(Path folder) {
    Map<Path, List<Path>> leftovers = new HashMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*.part")) {
      for (Path entry : entries) {
        Matcher name = SCRATCH.matcher(entry.getFileName().toString());
        if (name.matches()) {
          leftovers
              .computeIfAbsent(folder.resolve(name.group(1)), f -> new ArrayList<>())
              .add(entry);
        }
      }
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
    return leftovers;
  }

  static void discard(Path scratch) {
    try {
      Files.deleteIfExists(scratch);
    } catch (IOException e) {
      // It does no harm, and the next run tries again.
    }
  }
}
