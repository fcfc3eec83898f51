package fovlight.internal.sequence;

import fovlight.internal.io.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Every {@code step}-th block of frames from {@code first}, up to {@code last}. It may be empty.
 *
 * @param blockFrames how many frames stay together; blocks start at its multiples
 */
public record FrameRange(int first, int last, int step, int blockFrames) {
  private static final int MAX_FRAMES = 10_000_000;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?");
  private static final Pattern SHARD = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  public FrameRange(int first, int last, int step) {
    this(first, last, step, 1);
  }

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

  /** For a whole range, before it is cut into shards. */
  public FrameRange inBlocksOf(int frames) {
    return new FrameRange(first, last, step, frames);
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
    int start = start() + period() * Math.floorMod(index - 1, count);
    return new FrameRange(Math.max(first, start), last, step * count, blockFrames);
  }

  /** Which block of this range a frame lies in, from 0. */
  int blockOf(int frame) {
    return (frame - start()) / period();
  }

  IntStream numbers() {
    int skipped = first - start();
    return IntStream.range(skipped, skipped + count())
        .map(place -> start() + place / blockFrames * period() + place % blockFrames);
  }

  boolean contains(int frame) {
    return frame >= first && frame <= last && (frame - start()) % period() < blockFrames;
  }

  int count() {
    int inLastBlock = Math.min(blockFrames, (last - start()) % period() + 1);
    return last < first ? 0 : blockOf(last) * blockFrames + inLastBlock - (first - start());
  }

  private int start() {
    return first - first % blockFrames;
  }

  private int period() {
    return step * blockFrames;
  }
}
