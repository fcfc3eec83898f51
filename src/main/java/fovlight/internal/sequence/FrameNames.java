package fovlight.internal.sequence;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the frames that a pattern, a folder or one picture's name stands for. */
final class FrameNames {
  private static final int MAX_FILES = 5_000_000;
  private static final int MAX_DIGITS = 9;
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Pattern PICTURE = Pattern.compile("(?is)[^.].*\\.(png|exr)");
  private static final Pattern PANEL = Pattern.compile("(?i)-panel[0-9]+(?=\\.(png|exr)$)");

  private FrameNames() {}

  /** By number, the name of each frame's whole canvas, even if only its panels' files are there. */
  static NavigableMap<Integer, Path> find(Path source) {
    if (Files.isDirectory(source)) {
      return inFolder(source);
    }
    String name = String.valueOf(source.getFileName());
    Path canvas = source.resolveSibling(canvasName(name));
    if (Files.exists(source) || !FramePattern.hasNumber(source)) {
      return new TreeMap<>(Map.of(0, canvas));
    }
    FramePattern pattern = FramePattern.parse(canvas);

    NavigableMap<Integer, Path> frames = new TreeMap<>();
    for (String found : names(pattern.folder())) {
      int number = pattern.numberOf(found, false);
      if (number >= 0) {
        frames.put(number, pattern.file(number));
      }
    }
    if (frames.isEmpty()) {
      throw new BadInputException(source + ": no PNG or EXR file has such a name");
    }
    return frames;
  }

  static List<Path> gapless(Path source, NavigableMap<Integer, Path> found, int first, int last) {
    int missing = first;
    while (missing <= last && found.containsKey(missing)) {
      missing++;
    }
    if (missing <= last) {
      Integer next = found.higherKey(missing);
      int end = next == null ? last : Math.min(last, next - 1);
      throw new BadInputException(
          source
              + (end == missing
                  ? ": frame " + missing + " is"
                  : ": frames " + missing + " to " + end + " are")
              + " missing, of "
              + (first + " to " + last)
              + ". Finish the render, or choose a part with --frames");
    }
    return List.copyOf(found.subMap(first, true, last, true).values());
  }

  static boolean namesAPanel(Path source) {
    return PANEL.matcher(String.valueOf(source.getFileName())).find();
  }

  /** The frame's number is the one number in the names that changes. */
  private static NavigableMap<Integer, Path> inFolder(Path folder) {
    List<String> all = names(folder);
    if (all.isEmpty()) {
      throw new BadInputException(folder + ": holds no PNG or EXR files");
    }
    List<String> numbered = all.stream().filter(name -> DIGITS.matcher(name).find()).toList();
    List<String> names = numbered.isEmpty() ? all : numbered;
    String first = names.get(0);
    if (names.size() == 1) {
      return new TreeMap<>(Map.of(0, folder.resolve(first)));
    }
    List<String> firstRuns = runs(first);
    int place = -1;
    for (String name : names.subList(1, names.size())) {
      if (!shape(name).equals(shape(first))) {
        throw several(folder, first, name);
      }
      List<String> runs = runs(name);
      int[] changed =
          IntStream.range(0, runs.size())
              .filter(i -> !runs.get(i).equals(firstRuns.get(i)))
              .toArray();
      if (changed.length != 1 || (place >= 0 && changed[0] != place)) {
        throw several(folder, first, name);
      }
      place = changed[0];
    }
    int numberAt = place;
    return numbered(folder, names, name -> runs(name).get(numberAt));
  }

  private static NavigableMap<Integer, Path> numbered(
      Path folder, List<String> names, Function<String, String> digitsOf) {
    NavigableMap<Integer, Path> frames = new TreeMap<>();
    for (String name : names) {
      String digits = digitsOf.apply(name).replaceFirst("^0+(?=.)", "");
      if (digits.length() > MAX_DIGITS) {
        throw new BadInputException(
            folder.resolve(name) + ": a frame's number has at most 9 digits");
      }
      Path other = frames.put(Integer.parseInt(digits), folder.resolve(name));
      if (other != null) {
        throw several(folder, String.valueOf(other.getFileName()), name);
      }
    }
    return frames;
  }

  private static BadInputException several(Path folder, String name, String other) {
    return new BadInputException(
        folder
            + ": "
            + name
            + " and "
            + other
            + " are not of one sequence; name a picture, or a pattern such as "
            + folder.resolve("frame-%04d.png"));
  }

  private static String shape(String name) {
    return DIGITS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("0");
  }

  private static List<String> runs(String name) {
    return DIGITS.matcher(name).results().map(MatchResult::group).toList();
  }

  private static String canvasName(String name) {
    return PANEL.matcher(name).replaceFirst("");
  }

  /** Sorted, and without hidden files, such as those that macOS puts beside each picture. */
  private static List<String> names(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(PICTURE.asMatchPredicate())
              .limit(MAX_FILES + 1)
              .toList();
      if (names.size() > MAX_FILES) {
        throw new BadInputException(folder + ": past the limit of 5 million pictures");
      }
      return names.stream().map(FrameNames::canvasName).distinct().sorted().toList();
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(folder + ": cannot read: " + e.getMessage(), e);
    }
  }
}
