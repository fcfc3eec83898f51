package fovlight.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run from writing over a file that it reads, or from writing two outputs to one file.
 *
 * <p>A command claims its outputs first, and readers report each input as they come to it, so a
 * clash is found while loading. The writers of this package check once more, which covers an output
 * that nobody claimed. Files are compared by identity, so links and other spellings count. Pipes
 * and devices are never refused.
 *
 * <p>The static methods address every guard that is open, since loading and saving use thread
 * pools. With none open they do nothing.
 */
public final class FileGuard implements AutoCloseable {
  private static final int MAX_LINKS = 40;
  private static final List<FileGuard> OPEN = new CopyOnWriteArrayList<>();

  private final FileSet inputs = new FileSet();
  private final FileSet outputs = new FileSet();
  private final FileSet claims = new FileSet();
  private final List<Predicate<Path>> series = new ArrayList<>();
  private final Set<Path> ownState = new HashSet<>();
  private final Map<Path, Consumer<Path>> awaitingBackup = new HashMap<>();

  private FileGuard() {}

  /** Watches reads and writes until it is closed. */
  public static FileGuard open() {
    FileGuard guard = new FileGuard();
    OPEN.add(guard);
    return guard;
  }

  @Override
  public void close() {
    OPEN.remove(this);
  }

  /** Reports an input, and returns it. Fails if it is also an output. */
  public static Path reads(Path file) {
    each(guard -> guard.addInput(file));
    return file;
  }

  /** Announces an output, once. Fails if it is an input or another output. */
  public static void claim(Path file) {
    each(guard -> guard.addClaim(file));
  }

  /** Claims the files with these names, without going through millions that do not exist yet. */
  public static void claimSeries(Path folder, Predicate<String> names) {
    Path real = destination(folder);
    Predicate<Path> member =
        file -> real.equals(file.getParent()) && names.test(String.valueOf(file.getFileName()));
    List<Path> present = List.of();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        present = entries.filter(file -> names.test(String.valueOf(file.getFileName()))).toList();
      } catch (IOException e) {
        throw BadInputException.cannot("read", folder, e);
      } catch (UncheckedIOException e) {
        throw BadInputException.cannot("read", folder, Objects.requireNonNull(e.getCause()));
      }
    }
    present.forEach(FileGuard::claim);
    each(guard -> guard.addSeries(member));
  }

  /** Lets the run read this path back and rewrite it, as with a job's record. */
  public static void updates(Path file) {
    each(guard -> guard.ownState.add(file));
  }

  /** Backs the file up just before it is first written, and tells the listener of the copy. */
  public static void keepBackup(Path file, Consumer<Path> listener) {
    each(guard -> guard.awaitingBackup.put(file, listener));
  }

  /** Fails if this guard saw the file read. It still answers when closed. */
  public synchronized void requireNotAnInput(Path output) {
    Path input = inputs.find(output);
    if (input != null) {
      throw replacesInput(output, input);
    }
  }

  static void willWrite(Path file) {
    each(guard -> guard.addOutput(file));
  }

  static void writing(Path file) {
    each(
        guard -> {
          guard.requireNotAnInput(file);
          Consumer<Path> listener = guard.awaitingBackup.remove(file);
          if (listener != null && file.toFile().length() > 0) {
            Backup.keep(Files.isSymbolicLink(file) ? destination(file) : file).ifPresent(listener);
          }
        });
  }

  static boolean isClaimed(Path file) {
    return OPEN.stream().anyMatch(guard -> guard.hasClaim(file));
  }

  private static void each(Consumer<FileGuard> action) {
    for (FileGuard guard : OPEN) {
      synchronized (guard) {
        action.accept(guard);
      }
    }
  }

  private synchronized boolean hasClaim(Path file) {
    return claims.find(file) != null;
  }

  private void addInput(Path file) {
    if (Files.isRegularFile(file) && !ownState.contains(file)) {
      inputs.add(file);
      Path output = outputs.find(file);
      if (output != null) {
        throw replacesInput(output, file);
      }
    }
  }

  private void addOutput(Path file) {
    requireNotAnInput(file);
    outputs.add(file);
  }

  private void addClaim(Path file) {
    addOutput(file);
    Path other = claims.find(file);
    if (other != null || series.stream().anyMatch(member -> member.test(destination(file)))) {
      throw namedTwice(file, Objects.requireNonNullElse(other, file));
    }
    claims.add(file);
  }

  private void addSeries(Predicate<Path> member) {
    for (Path file : claims.byIdentity.values()) {
      // Those that exist were compared when the series claimed them.
      if (!Files.exists(file) && member.test(destination(file))) {
        throw namedTwice(file, file);
      }
    }
    series.add(member);
  }

  private static BadInputException replacesInput(Path output, Path input) {
    return new BadInputException(
        output + ": would replace an input" + alias(output, input) + "; name another output");
  }

  private static BadInputException namedTwice(Path file, Path other) {
    return new BadInputException(file + ": named for two outputs" + alias(file, other));
  }

  private static String alias(Path file, Path other) {
    return file.equals(other) ? "" : " (it is the same file as " + other + ")";
  }

  /** Where a name leads once every link is followed, even if nothing is there yet. */
  private static Path destination(Path file) {
    Path at = file.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(at); links++) {
        at = at.resolveSibling(Files.readSymbolicLink(at));
      }
      return at.toRealPath();
    } catch (IOException missing) {
      Path named = file.toAbsolutePath();
      Path parent = at.getParent();
      // A link that leads through itself would never end.
      return parent == null || parent.startsWith(named)
          ? named
          : existingPart(parent).resolve(at.getFileName()).normalize();
    }
  }

  private static Path existingPart(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException missing) {
      Path parent = folder.getParent();
      return parent == null ? folder : existingPart(parent).resolve(folder.getFileName());
    }
  }

  /** Files by inode or, where there is none yet, by destination. */
  private static final class FileSet {
    private final Map<Object, Path> byIdentity = new HashMap<>();

    void add(Path file) {
      if (Files.isRegularFile(file) || !Files.exists(file)) {
        byIdentity.put(identity(file), file);
      }
    }

    /** The name under which this file was added. */
    @Nullable Path find(Path file) {
      Object identity = identity(file);
      Path known = byIdentity.get(identity);
      // A deleted file's inode may have gone to a new one.
      return known != null && identity(known).equals(identity) ? known : null;
    }

    private static Object identity(Path file) {
      try {
        Object inode = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return inode != null ? inode : destination(file);
      } catch (IOException missing) {
        return destination(file);
      }
    }
  }
}
