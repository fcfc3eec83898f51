package fovlight.internal.calibration.photos;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.FileGuard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The photos of one camera position, in natural order: IMG_9 comes before IMG_10. */
public record PhotoFolder(Path path, List<Path> files) {
  private static final int MAX_POSITIONS = 64;
  private static final int MAX_ENTRIES = 10_000;
  private static final Pattern PICTURE = Pattern.compile("(?i).*\\.(jpe?g|png|tiff?)");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int NUMBER_WIDTH = 24;

  /** Every folder of {@code root} that holds pictures. */
  public static List<PhotoFolder> under(Path root) {
    if (!Files.isDirectory(root)) {
      throw new BadInputException(root + ": no such folder of photos");
    }
    List<PhotoFolder> folders = new ArrayList<>();
    for (Path entry : entries(root)) {
      List<Path> files = Files.isDirectory(entry) ? pictures(entry) : List.of();
      if (!files.isEmpty()) {
        files.forEach(FileGuard::reads);
        folders.add(new PhotoFolder(entry, files));
      }
    }
    if (folders.isEmpty()) {
      throw new BadInputException(
          root
              + ": needs one folder for each camera position, with JPEG, PNG or TIFF photos in it"
              + (pictures(root).isEmpty() ? "" : "; its photos lie in no such folder"));
    }
    if (folders.size() > MAX_POSITIONS) {
      throw new BadInputException(
          root + ": holds more than the limit of " + MAX_POSITIONS + " camera positions");
    }
    return folders;
  }

  public String name() {
    return String.valueOf(path.getFileName());
  }

  /** The index of the pattern that a file is named after, with or without its number, or -1. */
  public static int patternOf(Path file, List<String> patternNames) {
    String name = lowerName(file).replaceAll("[_ ]", "-");
    for (int i = 0; i < patternNames.size(); i++) {
      String label = patternNames.get(i).replaceFirst("^\\d+-", "");
      if (name.matches("(.*[^a-z])?" + Pattern.quote(label) + "[^a-z0-9].*")) {
        return i;
      }
    }
    return -1;
  }

  private static List<Path> pictures(Path folder) {
    List<Path> files =
        entries(folder).stream()
            .filter(file -> PICTURE.matcher(lowerName(file)).matches() && Files.isRegularFile(file))
            .toList();
    return afterRollover(files);
  }

  /** A camera counts from IMG_9999 on to IMG_0001. */
  private static List<Path> afterRollover(List<Path> files) {
    List<Path> late =
        files.stream().filter(f -> lowerName(f).matches("\\D*99\\d\\d\\..*")).toList();
    List<Path> early =
        files.stream().filter(f -> lowerName(f).matches("\\D*00\\d\\d\\..*")).toList();
    return late.size() + early.size() == files.size()
        ? Stream.concat(late.stream(), early.stream()).toList()
        : files;
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> entries = listing.limit(MAX_ENTRIES + 1).toList();
      if (entries.size() > MAX_ENTRIES) {
        throw new IOException("it holds more than the limit of " + MAX_ENTRIES + " entries");
      }
      return entries.stream()
          .filter(entry -> !lowerName(entry).startsWith("."))
          .sorted(Comparator.comparing(PhotoFolder::sortKey))
          .toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
  }

  private static String sortKey(Path file) {
    return NUMBER
        .matcher(lowerName(file))
        .replaceAll(n -> "0".repeat(Math.max(0, NUMBER_WIDTH - n.group().length())) + n.group());
  }

  private static String lowerName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
