package fovlight.internal.sequence;

import fovlight.internal.io.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Every {@code step}-th frame from {@code first}, up to {@code last}. It may be empty. */
public record FrameRange(int first, int last, int step) {
  private static final int MAX_FRAMES = 10_000_000;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?");
  private static final Pattern SHARD = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  /** "FIRST:LAST", or one number. */
  public static FrameRange parse(String text) {
    Matcher match = RANGE.matcher(text.strip());
    if (!match.matches()) {
      throw new BadInputException(
          "--frames '" + text + "' is not FIRST:LAST, two whole numbers such as 0:99");
    }
    int first = Integer.parseInt(match.group(1));
    int last = match.group(2) == null ? first : Integer.parseInt(match.group(2));
    if (last < first) {
      throw new BadInputException("--frames " + text + ": the last frame is before the first");
    }
    if (last - first >= MAX_FRAMES) {
      throw new BadInputException("--frames " + text + ": past the limit of 10 million frames");
    }
    return new FrameRange(first, last, 1);
  }

  /** "I/N". */
  public FrameRange shard(String text) {
    Matcher match = SHARD.matcher(text.strip());
    int index = match.matches() ? Integer.parseInt(match.group(1)) : 1;
    int count = match.matches() ? Integer.parseInt(match.group(2)) : 0;
    if (count == 0 || index > count) {
      throw new BadInputException(
          "--shard '" + text + "' is not I/N with I from 1 to N, as in 2/8");
    }
    return shard(index, count);
  }

  /** Shard 0 is shard {@code count}, so schedulers may number from 0 or from 1. */
  FrameRange shard(int index, int count) {
    return new FrameRange(first + step * Math.floorMod(index - 1, count), last, step * count);
  }

  IntStream numbers() {
    return IntStream.range(0, count()).map(index -> first + index * step);
  }

  boolean contains(int frame) {
    return frame >= first && frame <= last && (frame - first) % step == 0;
  }

  int count() {
    return last < first ? 0 : (last - first) / step + 1;
  }
}
