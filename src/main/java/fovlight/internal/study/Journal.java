package fovlight.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that one process at a time adds to, with every addition forced to the disk. */
final class Journal implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;
  private final @Nullable Object identity;
  private long size;

  private Journal(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    if (!lock()) {
      throw new BadInputException(file + ": another run is writing to it");
    }
    identity = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    size = channel.size();
    forceFolder();
  }

  static Journal open(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not an ordinary file");
    }
    FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
    try {
      return new Journal(file, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Takes an exclusive lock, which the system releases however the process ends. */
  private boolean lock() throws IOException {
    try {
      // Locks a byte far past the end, because Windows blocks readers from a locked range.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  /** Syncs the folder, so that a new file's name also survives a power cut. */
  private void forceFolder() {
    try (FileChannel folder = FileChannel.open(file.toRealPath().getParent())) {
      folder.force(true);
    } catch (IOException notOnWindows) {
      // Windows cannot open a folder, and does not need to sync one.
    }
  }

  /**
   * Reads through the locked channel, because closing any other on this file would release the
   * lock.
   */
  byte[] read(int maxBytes) throws IOException {
    return Channels.newInputStream(channel.position(0)).readNBytes(maxBytes);
  }

  void truncate(long bytes) throws IOException {
    channel.truncate(bytes);
    size = bytes;
  }

  void append(String text) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    if (!Objects.equals(now.fileKey(), identity) || channel.size() != size) {
      throw new IOException("another program has changed or replaced it");
    }
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
    while (bytes.hasRemaining()) {
      size += channel.write(bytes, size);
    }
    channel.force(true);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }
}
