package fovlight.internal.output;

import fovlight.internal.image.Canvas;
import fovlight.internal.image.CanvasFile;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Half;
import fovlight.internal.image.Srgb;
import fovlight.internal.perception.RetinaGrid;
import fovlight.internal.perception.RetinaSimulator;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where retinal images go: into picture files, or one video. Making one checks that it can. */
public final class RetinalOutput implements AutoCloseable {
  private static final Pattern NUMBER_FIELD = Pattern.compile("%(0[1-9])?d");

  private final List<Path> files;
  private final CanvasFormat format;
  private final @Nullable VideoFile video;
  private int added;

  private RetinalOutput(List<Path> files, CanvasFormat format, @Nullable VideoFile video) {
    this.files = files;
    this.format = format;
    this.video = video;
  }

  public static RetinalOutput pictures(List<Path> files, CanvasFormat format) {
    OutputNames.requireWritable(files);
    return new RetinalOutput(files, format, null);
  }

  public static RetinalOutput video(Path file, String ffmpeg, double framesPerS) {
    return new RetinalOutput(
        List.of(file), CanvasFormat.CODES_8, new VideoFile(file, ffmpeg, framesPerS));
  }

  /** The number goes at the first %d or %0Nd, or else before the ending. */
  public static List<Path> numbered(Path output, int first, int count) {
    String name = output.toString();
    if (!NUMBER_FIELD.matcher(name).find()) {
      boolean ends = List.of(".png", ".exr").contains(OutputNames.ending(output));
      name = ends ? OutputNames.withSuffix(output, "-%03d").toString() : name + "-%03d.png";
    }
    Matcher field = NUMBER_FIELD.matcher(name);
    return IntStream.range(first, first + count)
        .mapToObj(n -> Path.of(field.replaceFirst(f -> String.format(Locale.ROOT, f.group(), n))))
        .toList();
  }

  public static String focusText(double focusMm) {
    return Double.isFinite(focusMm) ? String.format(Locale.ROOT, "%.0f mm", focusMm) : "infinity";
  }

  public List<Path> files() {
    return files;
  }

  /** Adds what the simulator now sees at this focus. Returns the picture file, if it is one. */
  public Optional<Path> add(
      RetinaSimulator simulator, double focusMm, Map<String, String> metadata) {
    if (video != null) {
      video.add(simulator.focusAt(focusMm));
      return Optional.empty();
    }
    Map<String, String> all = new TreeMap<>(metadata);
    all.put("Focus", focusText(focusMm));
    Path file = files.get(added++);
    CanvasFile.write(file, picture(simulator, focusMm), all);
    return Optional.of(file);
  }

  private Canvas picture(RetinaSimulator simulator, double focusMm) {
    if (format == CanvasFormat.CODES_8) {
      return Canvas.of(simulator.focusAt(focusMm));
    }
    float[] srgb = simulator.coloursAt(focusMm);
    RetinaGrid grid = simulator.grid();
    Canvas picture = Canvas.blank(format, grid.widthPx(), grid.heightPx());
    for (int row = 0, at = 0; row < grid.heightPx(); row++) {
      for (int column = 0; column < grid.widthPx(); column++, at += 3) {
        picture.set(column, row, bits(srgb[at]), bits(srgb[at + 1]), bits(srgb[at + 2]));
      }
    }
    return picture;
  }

  private int bits(float srgb) {
    return format == CanvasFormat.LIGHT
        ? Half.bits((float) Srgb.toLinear(srgb))
        : Math.round(Math.min(1, srgb) * format.maxCode());
  }

  /** Returns the video, if it is one. */
  public Optional<Path> finish() {
    if (video == null) {
      return Optional.empty();
    }
    video.finish();
    return Optional.of(files.get(0));
  }

  @Override
  public void close() {
    if (video != null) {
      video.close();
    }
  }
}
