package fovlight.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, so that a failure leaves the old one as it was. */
public final class AtomicFile {
  /** Produces a file's bytes. It must not close the stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Fails now, before any long job, if {@link #write} could not create this file. */
  public static void requireWritable(Path file) {
    FileGuard.willWrite(file);
    try {
      Path target = resolve(file);
      if (!isStream(target)) {
        Files.delete(Files.createFile(scratchBeside(target)));
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  public static void write(Path file, Content content) {
    FileGuard.writing(file);
    try {
      Path target = resolve(file);
      if (isStream(target)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
          content.writeTo(out);
        }
      } else {
        replace(target, scratchBeside(target), content);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }

  /** Writes a new scratch file beside the target, and renames it once it is on disk. */
  public static void replace(Path target, Path scratch, Content content) throws IOException {
    FileGuard.writing(target);
    try {
      try (FileChannel channel =
          FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }

  /** Follows a link, so that the link survives and its target is replaced. */
  private static Path resolve(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new IOException("it is read-only");
    }
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  /** A pipe or a device, which renaming would destroy. */
  private static boolean isStream(Path target) {
    return Files.exists(target) && !Files.isRegularFile(target);
  }

  private static Path scratchBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(".fovlight-" + unique + ".part");
  }
}
