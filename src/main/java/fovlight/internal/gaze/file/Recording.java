package fovlight.internal.gaze.file;

import fovlight.internal.gaze.Gaze;
import fovlight.internal.gaze.GazeSource;
import fovlight.internal.io.BadInputException;
import fovlight.internal.io.Table;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;

/**
 * Gaze from a file, in canvas widths and heights, on the file's clock. See docs/reference/gaze.md.
 */
public final class Recording implements GazeSource {
  private static final long MAX_BYTES = 64L << 30;
  private static final int PAIR_MARK = 0x92;

  private final double[] timesS;
  private final double[] xs;
  private final double[] ys;
  private final double startS;
  private final double longestGapS;

  /** The times rise. Gaze is lost in a gap longer than {@code longestGapS}. */
  Recording(double[] timesS, double[] xs, double[] ys, double startS, double longestGapS) {
    this.timesS = timesS;
    this.xs = xs;
    this.ys = ys;
    this.startS = startS;
    this.longestGapS = longestGapS;
  }

  /** Reads .pldata or a table. {@code surface} picks one where a .pldata file holds several. */
  public static Recording read(Path file, @Nullable String surface, Consumer<String> warnings) {
    try (InputStream raw = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw new BadInputException(file + ": larger than the limit of 64 GiB for a gaze file");
      }
      return read(file.toString(), raw, surface, warnings);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  static Recording read(
      String source, InputStream raw, @Nullable String surface, Consumer<String> warnings)
      throws IOException {
    InputStream in = new BufferedInputStream(raw, 1 << 16);
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    RecordedSamples samples = new RecordedSamples(source, warnings);
    if (head.length > 0 && (head[0] & 0xFF) == PAIR_MARK) {
      new PldataReader(samples, surface).read(in);
    } else {
      GazeTable.read(new Table(source, in), samples);
    }
    return samples.finish();
  }

  /** The time of the first sample, usable or not. */
  public double startS() {
    return startS;
  }

  /** The time of the last usable sample. */
  public double endS() {
    return timesS[timesS.length - 1];
  }

  int size() {
    return timesS.length;
  }

  @Override
  public Gaze gazeAt(double timeS) {
    return at(timeS).map(Gaze::exactly).orElse(Gaze.UNKNOWN);
  }

  /** The point between the samples on either side, or nothing while the gaze is lost. */
  public Optional<Vector2dc> at(double timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    int before = Math.max(0, found >= 0 ? found : -found - 2);
    int after = Math.min(size() - 1, found >= 0 ? found : -found - 1);
    double gapS = timesS[after] - timesS[before];
    if (before == after) {
      boolean near = Math.abs(timeS - timesS[before]) <= longestGapS;
      return near ? Optional.of(point(before)) : Optional.empty();
    }
    double share = (timeS - timesS[before]) / gapS;
    // Rounding must not push a frame that falls on a sample into the gap beside it.
    int nearest = share < 0.5 ? before : after;
    if (Math.abs(timeS - timesS[nearest]) < 1e-6) {
      return Optional.of(point(nearest));
    }
    return gapS > longestGapS
        ? Optional.empty()
        : Optional.of(point(before).lerp(point(after), share));
  }

  private Vector2d point(int index) {
    return new Vector2d(xs[index], ys[index]);
  }
}
