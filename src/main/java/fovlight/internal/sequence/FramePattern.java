package fovlight.internal.sequence;

import fovlight.internal.io.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The frames' names. Only the file's name holds a number; every other % is plain text. */
public record FramePattern(Path folder, String prefix, int digits, String suffix) {
  private static final Pattern NUMBER = Pattern.compile("%(?:0?([1-9]))?d");
  private static final Pattern PANEL = Pattern.compile("-panel[0-9]+(?=\\.[^.]*$)");
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,9}");

  /** Up to this many frames, asking for each is quicker than listing a folder that may be large. */
  private static final int MAX_PROBED_FRAMES = 1000;

  public static boolean hasNumber(Path file) {
    return NUMBER.matcher(String.valueOf(file.getFileName())).find();
  }

  public static FramePattern parse(Path pattern) {
    String name = String.valueOf(pattern.getFileName());
    List<MatchResult> numbers = NUMBER.matcher(name).results().toList();
    if (numbers.size() != 1) {
      throw new BadInputException(
          pattern + ": the name needs one place for the frame's number, as in frame-%04d.png");
    }
    MatchResult number = numbers.get(0);
    return new FramePattern(
        pattern.getParent() == null ? Path.of(".") : pattern.getParent(),
        name.substring(0, number.start()),
        number.group(1) == null ? 1 : Integer.parseInt(number.group(1)),
        name.substring(number.end()));
  }

  Path file(int frame) {
    return folder.resolve(name(frame));
  }

  private String name(int frame) {
    String number = Integer.toString(frame);
    return prefix + "0".repeat(Math.max(0, digits - number.length())) + number + suffix;
  }

  /** The frame that a file of this name belongs to, as its canvas or as a panel; -1 for none. */
  public int numberOf(String fileName, boolean perPanel) {
    String canvas = perPanel ? PANEL.matcher(fileName).replaceFirst("") : fileName;
    int end = canvas.length() - suffix.length();
    if (end <= prefix.length() || (perPanel && canvas.equals(fileName))) {
      return -1;
    }
    String middle = canvas.substring(prefix.length(), end);
    int number = DIGITS.matcher(middle).matches() ? Integer.parseInt(middle) : -1;
    return number >= 0 && name(number).equals(canvas) ? number : -1;
  }

  /** Rules out frames that have no file, so that millions need not be looked for one by one. */
  IntPredicate mayExist(FrameRange range, boolean perPanel) {
    if (range.count() <= MAX_PROBED_FRAMES) {
      return frame -> true;
    }
    BitSet present = new BitSet();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .mapToInt(file -> numberOf(String.valueOf(file.getFileName()), perPanel))
          .filter(range::contains)
          .forEach(frame -> present.set(frame - range.first()));
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(folder + ": cannot read: " + e.getMessage(), e);
    }
    return frame -> present.get(frame - range.first());
  }
}
